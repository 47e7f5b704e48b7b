(** "Two sets suffice" of candidates.md. The directions from z to smaller points form an interval, each convex set
    allows an interval of them, and intervals that meet in pairs have a common point. *)
Require Import Reals Lra Psatz List.
From TransferPoints Require Import Plane.
Local Open Scope R_scope.

Section Smallest.
Variables zx zy : R.

(** The set is convex and holds z. *)
Definition holds_z C := convex C /\ C zx zy.

(** Smaller than z: by x, and then by y. A set is beaten when it has such a point. *)
Definition smaller x y := x < zx \/ (x = zx /\ y < zy).
Definition beaten (C : set) := exists x y, smaller x y /\ C x y.

(** A short step from z along (u, v) stays in the set. *)
Definition enters (C : set) u v := exists e, 0 < e /\ C (zx + e*u) (zy + e*v).

Lemma same (C : set) x y x' y' : C x y -> x = x' -> y = y' -> C x' y'.
Proof. now intros ? <- <-. Qed.

Lemma holds_z_meet C D : holds_z C -> holds_z D -> holds_z (meet C D).
Proof. intros [c ?] [d ?]; split; [intros x y x' y' t ? [] []|]; split; auto. Qed.

Lemma shrink C u v e e' : holds_z C -> 0 < e' <= e -> C (zx+e*u) (zy+e*v) -> C (zx+e'*u) (zy+e'*v).
Proof.
  intros [c z] ? p. assert (e'/e*e = e') by (field; lra).
  eapply same; [apply (c _ _ _ _ (e'/e)) with (2:=z) (3:=p); nra | field; lra ..].
Qed.

Lemma enters_meet C D u v : holds_z C -> holds_z D -> enters C u v -> enters D u v -> enters (meet C D) u v.
Proof.
  intros c d (e & ? & p) (f & ? & q). destruct (Rle_dec e f).
  - exists e; repeat split; auto. apply (shrink D u v f); auto.
  - exists f; repeat split; auto. apply (shrink C u v e); auto; lra.
Qed.

Lemma cone C u v u' v' a b U V : holds_z C -> enters C u v -> enters C u' v' -> 0 <= a -> 0 <= b -> 0 < a+b ->
  U = a*u + b*u' -> V = a*v + b*v' -> enters C U V.
Proof.
  intros [c z] (e & ? & p) (f & ? & q) ? ? ? -> ->.
  assert (W : 0 < a*f + b*e) by (destruct (Rle_dec a 0); nra).
  exists (e*f/(a*f+b*e)); split; [apply Rdiv_lt_0_compat; nra|].
  assert (b*e/(a*f+b*e)*(a*f+b*e) = b*e) by (field; lra).
  assert (0 <= a*f) by nra. assert (0 <= b*e) by nra.
  eapply same; [apply (c _ _ _ _ (b*e/(a*f+b*e))) with (2:=p) (3:=q); nra | field; lra ..].
Qed.

(** The directions to smaller points are (|m| - 1, m) for m in [-1, 1). *)
Definition heading C m := enters C (Rabs m - 1) m.

Lemma to_heading C : beaten C -> exists m, -1 <= m < 1 /\ heading C m.
Proof.
  intros (x & y & s & p). pose (e := zx - x + Rabs (y-zy)).
  assert (h : 0 < e /\ -e <= y-zy < e) by (unfold e, smaller in *; split_Rabs; lra).
  assert ((y-zy)/e*e = y-zy) by (field; lra).
  exists ((y-zy)/e); split; [nra|]. exists e; split; [lra|].
  eapply same; [exact p | | lra]. set (m := (y-zy)/e) in *.
  assert (E : e = zx - x + Rabs (y-zy)) by reflexivity. clearbody e m. split_Rabs; nra.
Qed.

Lemma of_heading C m : -1 <= m < 1 -> heading C m -> beaten C.
Proof.
  intros ? (e & ? & p). do 2 eexists; split; [|exact p]. unfold smaller.
  destruct (Req_dec m (-1)); [right|left]; split_Rabs; nra.
Qed.

Lemma between C l m n : holds_z C -> -1 <= l -> l <= m <= n -> n < 1 -> heading C l -> heading C n -> heading C m.
Proof.
  intros c ? ? ? p q. destruct (Req_dec l m) as [<-|]; auto.
  assert (det : forall a b, -1 <= a -> a < b -> b < 1 -> 0 < b*(1-Rabs a) - a*(1-Rabs b))
    by (intros; split_Rabs; nra).
  assert (ln := det l n ltac:(lra) ltac:(lra) ltac:(lra)).
  assert (lm := det l m ltac:(lra) ltac:(lra) ltac:(lra)).
  destruct (Req_dec m n) as [->|]; auto.
  assert (mn := det m n ltac:(lra) ltac:(lra) ltac:(lra)).
  assert (a := Rdiv_lt_0_compat _ _ mn ln). assert (b := Rdiv_lt_0_compat _ _ lm ln).
  apply (cone C _ _ _ _ _ _ _ _ c p q (Rlt_le _ _ a) (Rlt_le _ _ b)); [lra | field; lra ..].
Qed.

Lemma heading_split C D m : heading (meet C D) m -> heading C m /\ heading D m.
Proof. intros (e & ? & ? & ?); split; exists e; auto. Qed.

Lemma three A B C : holds_z A -> holds_z B -> holds_z C ->
  beaten (meet A B) -> beaten (meet A C) -> beaten (meet B C) -> beaten (meet (meet A B) C).
Proof.
  intros a b c (l & ? & []%heading_split)%to_heading
    (m & ? & []%heading_split)%to_heading (n & ? & []%heading_split)%to_heading.
  assert (K : forall t, -1 <= t < 1 -> heading A t -> heading B t -> heading C t -> beaten (meet (meet A B) C)).
  { intros t ? ? ? ?. apply (of_heading _ t); auto. repeat apply enters_meet; auto using holds_z_meet. }
  assert (M : forall S i t j, holds_z S -> -1 <= i < 1 -> -1 <= j < 1 -> heading S i -> heading S j ->
    i <= t <= j \/ j <= t <= i -> heading S t).
  { intros S i t j ? ? ? ? ? []; [apply (between S i t j)|apply (between S j t i)]; auto; lra. }
  assert ((m <= l <= n \/ n <= l <= m) \/ (l <= m <= n \/ n <= m <= l) \/ (l <= n <= m \/ m <= n <= l))
    as [|[|]] by lra.
  - apply (K l); auto. apply (M C m l n); auto.
  - apply (K m); auto. apply (M B l m n); auto.
  - apply (K n); auto. apply (M A l n m); auto.
Qed.

(** If every two of the sets have a common point smaller than z, so have all. B is the box. *)
Theorem at_most_two l : forall B, holds_z B -> (forall C, In C l -> holds_z C) -> beaten B ->
  (forall C D, In C l -> In D l -> beaten (meet (meet B C) D)) ->
  beaten (fun x y => B x y /\ forall C, In C l -> C x y).
Proof.
  induction l as [|A l IH]; intros B b g e p.
  - destruct e as (x & y & ? & ?); exists x, y; simpl; tauto.
  - assert (a : holds_z A) by (apply g; now left).
    destruct (IH (meet B A)) as (x & y & ? & [] & ?); auto using holds_z_meet, in_cons.
    + destruct (p A A) as (x & y & ? & ? & ?); try now left. now exists x, y.
    + intros C D c d.
      assert (q : forall C D, In C (A::l) -> In D (A::l) -> beaten (meet (meet B C) (meet B D))).
      { intros S T s t. destruct (p S T s t) as (x & y & ?). exists x, y; unfold meet in *; tauto. }
      destruct (three (meet B A) (meet B C) (meet B D)) as (x & y & ?); auto using holds_z_meet, in_cons, in_eq.
      exists x, y; unfold meet in *; tauto.
    + exists x, y; repeat split; auto. intros C [<-|]; [assumption | now apply H2].
Qed.
End Smallest.
