(** The repaired candidate theorem of candidates.md: every point of a box is dominated by the box's lower left corner,
    by a point of one curve that is the smallest of its set, or by a point of two curves that is the smallest of both
    sets. That a shared arc or a strip makes the last a side point or a corner is proved on paper only. *)
Require Import Reals Lra Psatz List Classical.
From TransferPoints Require Import Plane TwoSets.
Local Open Scope R_scope.

Definition smallest (C : set) x y := C x y /\ ~ beaten x y C.
Definition closed (C : set) := forall x y, (forall e, 0 < e -> exists x' y', near e x y x' y' /\ C x' y') -> C x y.

(** So N sets give at most 1 + N + N² candidates. *)
Theorem smallest_unique C x y x' y' : smallest C x y -> smallest C x' y' -> x = x' /\ y = y'.
Proof.
  intros [c n] [c' n'].
  assert (~ smaller x y x' y') by (intro; apply n; now exists x', y').
  assert (~ smaller x' y' x y) by (intro; apply n'; now exists x, y).
  unfold smaller in *. lra.
Qed.

Lemma supremum (A : R -> Prop) a b : A a -> (forall t, A t -> t <= b) ->
  exists s, (forall t, A t -> t <= s) /\ (forall u, u < s -> exists t, A t /\ u < t).
Proof.
  intros. destruct (completeness A) as (s & upper & least); [now exists b | now exists a |].
  exists s; split; [exact upper|]. intros u ?. apply NNPP; intro none.
  enough (s <= u) by lra. apply least; intros t ?. apply Rnot_lt_le; intro. apply none; now exists t.
Qed.

Section Box.
Variables x0 x1 y0 y1 : R.
Definition box : set := fun x y => x0 <= x <= x1 /\ y0 <= y <= y1.

Lemma box_convex : convex box.
Proof. unfold box; intros x y x' y' t ? ? ?; nra. Qed.

Lemma smallest_exists (C : set) px py : closed C -> (forall x y, C x y -> box x y) -> C px py ->
  exists x y, smallest C x y.
Proof.
  intros cl inside p.
  destruct (supremum (fun t => exists y, C (-t) y) (-px) (-x0)) as (s & leftmost & approach).
  { exists py; now rewrite Ropp_involutive. }
  { intros t (y & []%inside); lra. }
  assert (left_bound : forall x y, C x y -> -s <= x).
  { intros x y ?. enough (-x <= s) by lra. apply leftmost; exists y; now rewrite Ropp_involutive. }
  (* The second coordinate is the lower limit of y as x falls to its least value, -s. *)
  pose (below t := exists e, 0 < e /\ forall x y, C x y -> x < -s + e -> t <= y).
  destruct (supremum below y0 y1) as (z & upper & least).
  { exists 1; split; [lra|]. intros x y []%inside; lra. }
  { intros t (e & ? & b). destruct (approach (s - e)) as (u & (y & c) & ?); [lra|].
    specialize (b _ _ c). apply inside in c as []. lra. }
  exists (-s), z; split.
  - apply cl; intros d ?. destruct (least (z - d)) as (t & (e & ? & b) & ?); [lra|].
    apply NNPP; intro none. enough (z + d <= z) by lra. apply upper.
    exists (Rmin e d); split; [now apply Rmin_pos|]. intros x y c ?.
    pose proof (Rmin_l e d). pose proof (Rmin_r e d). pose proof (left_bound _ _ c). specialize (b _ _ c).
    apply Rnot_lt_le; intro. apply none; exists x, y; split; [split; split_Rabs; lra | exact c].
  - intros (x & y & [|[-> lower]] & c); [apply left_bound in c; lra|].
    destruct (least y lower) as (t & (e & ? & b) & ?). specialize (b _ _ c). lra.
Qed.

Definition in_all (ways : list way) : set := fun x y => box x y /\ forall w, In w ways -> covers w x y.

Lemma in_all_closed ways : closed (in_all ways).
Proof.
  intros x y limit; split.
  - repeat split; apply Rnot_lt_le; intros gap%Rlt_Rminus;
      destruct (limit _ gap) as (x' & y' & [] & [] & _); split_Rabs; lra.
  - intros w member. apply Rnot_lt_le; intro gap. destruct (excess_continuous w _ gap) as (e & positive & close).
    destruct (limit e positive) as (x' & y' & [] & _ & all).
    assert (back : near e x' y' x y) by (split; now rewrite Rabs_minus_sym).
    specialize (all w member). specialize (close _ _ _ _ back). unfold covers in all. lra.
Qed.

(** A set that holds z with time to spare holds a neighbourhood of it, so it has no say in which point is smallest. *)
Lemma slack_is_idle C w x y : convex C -> excess w x y < 0 -> smallest (meet C (covers w)) x y -> smallest C x y.
Proof.
  intros cv slack [[c _] unbeaten]; split; [exact c|]. intros (x' & y' & less & c'). apply unbeaten.
  destruct (excess_continuous w (- excess w x y)) as (e & ? & close); [lra|].
  pose proof (Rabs_pos (x'-x)). pose proof (Rabs_pos (y'-y)).
  assert (exists t, 0 < t /\ t * (e + Rabs (x'-x) + Rabs (y'-y)) = e) as (t & ? & ?).
  { exists (e / (e + Rabs (x'-x) + Rabs (y'-y))); split; [apply Rdiv_lt_0_compat | field]; lra. }
  exists (x + t*(x'-x)), (y + t*(y'-y)); repeat split.
  - destruct less as [|[-> ?]]; [left | right]; nra.
  - eapply same; [apply (cv x y x' y' t); auto; nra | ring ..].
  - enough (step : near e x y (x + t*(x'-x)) (y + t*(y'-y))) by (apply close in step; unfold covers; lra).
    unfold near. replace (x + t*(x'-x) - x) with (t*(x'-x)) by ring. replace (y + t*(y'-y) - y) with (t*(y'-y)) by ring.
    rewrite !Rabs_mult, (Rabs_pos_eq t) by lra. nra.
Qed.

Inductive candidate (ways : list way) (x y : R) : Prop :=
| corner : x = x0 -> y = y0 -> candidate ways x y
| smallest_of_one w : In w ways -> excess w x y = 0 -> smallest (meet box (covers w)) x y -> candidate ways x y
| crossing v w : In v ways -> In w ways -> excess v x y = 0 -> excess w x y = 0 ->
    smallest (meet (meet box (covers v)) (covers w)) x y -> candidate ways x y.

Lemma of_no_set ways x y : smallest box x y -> candidate ways x y.
Proof.
  intros [[] unbeaten].
  assert (~ smaller x y x0 y0) by (intro; apply unbeaten; exists x0, y0; unfold box; split; [assumption | lra]).
  unfold smaller in *. apply corner; lra.
Qed.

Lemma of_one_set ways w x y : In w ways -> smallest (meet box (covers w)) x y -> candidate ways x y.
Proof.
  intros ? s. destruct (proj2 (proj1 s)); [|now apply (smallest_of_one _ _ _ w)].
  apply of_no_set, (slack_is_idle _ w); auto using box_convex.
Qed.

Lemma of_two_sets ways v w x y : In v ways -> In w ways ->
  smallest (meet (meet box (covers v)) (covers w)) x y -> candidate ways x y.
Proof.
  intros ? ? s.
  assert (cv : forall u, convex (meet box (covers u))).
  { intros u a b a' b' t ? [] []; split; [now apply box_convex | now apply covering_set_convex]. }
  destruct (proj1 s) as [[? in_v] in_w].
  destruct (Rle_lt_or_eq_dec _ _ in_w); [apply (of_one_set _ v), (slack_is_idle _ w); auto|].
  destruct (Rle_lt_or_eq_dec _ _ in_v); [|now apply (crossing _ _ _ v w)].
  apply (of_one_set _ w), (slack_is_idle _ v); auto. split; [now repeat (split; auto)|].
  intros (a & b & ? & ?). apply (proj2 s). exists a, b; unfold meet in *; tauto.
Qed.

Lemma those (A : Type) (P : A -> Prop) l : exists m, forall a, In a m <-> In a l /\ P a.
Proof.
  induction l as [|a l [m IH]]; [exists nil; simpl; tauto|].
  destruct (classic (P a)); [exists (a :: m) | exists m]; intro b; simpl; rewrite IH; intuition congruence.
Qed.

Theorem candidates_dominate ways px py : box px py ->
  exists x y, box x y /\ candidate ways x y /\ forall w, In w ways -> covers w px py -> covers w x y.
Proof.
  intros p. destruct (those _ (fun w => covers w px py) ways) as (held & spec).
  destruct (smallest_exists (in_all held) px py) as (x & y & [inside all] & unbeaten).
  { apply in_all_closed. } { now intros ? ? []. } { split; [exact p | intro; apply spec]. }
  exists x, y; split; [exact inside | split; [|intros; now apply all, spec]].
  apply NNPP; intro none. apply unbeaten.
  destruct (at_most_two x y (map covers held) box) as (a & b & ? & ? & every).
  - split; auto using box_convex.
  - intros C (w & <- & ?)%in_map_iff; split; auto using covering_set_convex.
  - apply NNPP; intro. now apply none, of_no_set.
  - intros C D (v & <- & ?)%in_map_iff (w & <- & ?)%in_map_iff. apply NNPP; intro.
    apply none, (of_two_sets _ v w); try now apply spec. split; [unfold meet|]; auto.
  - exists a, b; split; [|split]; auto. intros; now apply every, in_map.
Qed.
End Box.
