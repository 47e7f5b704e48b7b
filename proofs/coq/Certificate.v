(** The rules of docs/certificates.md are sound. This is about the rules: that the checker's code follows them, with
    its shortest paths and its rounding, is tested and not proved. *)
Require Import Reals Lra Psatz List Bool Sorted.
From TransferPoints Require Import Plane.
Local Open Scope R_scope.

Definition sum {A} (f : A -> R) items := fold_right (fun a rest => f a + rest) 0 items.

Lemma sum_le {A} (f g : A -> R) items : (forall a, In a items -> f a <= g a) -> sum f items <= sum g items.
Proof. induction items; simpl; intros; [lra | apply Rplus_le_compat; auto]. Qed.

(** * Tangents *)

(** A walk is at least its component along a vector no longer than 1. *)
Theorem walk_above_component u v x y : u*u + v*v <= 1 -> u*x + v*y <= norm x y.
Proof.
  intros. pose proof (cauchy u v x y). destruct (norm_sq u v), (norm_sq x y). assert (norm u v <= 1) by nra. nra.
Qed.

(** So the lesser of a tangent's two ends bounds a walk and a ride over a part of a piece. *)
Theorem access_above_ends u v x y dx dy slope from to t : u*u + v*v <= 1 -> from <= t <= to ->
  let tangent t := u * (x + t*dx) + v * (y + t*dy) + slope * t in
  Rmin (tangent from) (tangent to) <= norm (x + t*dx) (y + t*dy) + slope * t.
Proof.
  intros short ? tangent. pose proof (walk_above_component u v (x + t*dx) (y + t*dy) short).
  apply Rle_trans with (tangent t); [|unfold tangent; lra].
  destruct (Rle_dec 0 (u*dx + v*dy + slope)); (eapply Rle_trans; [apply Rmin_l + apply Rmin_r|]; unfold tangent; nra).
Qed.

(** * Stations, regions and boxes *)

Record station := { piece : nat; fraction : R }.
Definition before s t := (piece s < piece t)%nat \/ (piece s = piece t /\ fraction s <= fraction t).

(** New stations are interchangeable, so it is enough to consider them in the order of the track. *)
Theorem stations_can_be_ordered stations : exists sorted,
  length sorted = length stations /\ (forall s, In s sorted <-> In s stations) /\ StronglySorted before sorted.
Proof.
  induction stations as [|s rest (sorted & size & same & order)]; [exists nil; repeat split; auto; constructor|].
  simpl. setoid_rewrite <- same. rewrite <- size. clear same size.
  induction order as [|t sorted order (longer & ? & same & ?) later].
  - exists (s :: nil); simpl; repeat split; auto; repeat constructor.
  - assert (before s t \/ before t s) as [early|].
    { unfold before. destruct (Rle_dec (fraction s) (fraction t)), (lt_eq_lt_dec (piece s) (piece t)) as [[]|];
        auto. right; right; split; [lia | lra]. }
    + exists (s :: t :: sorted); simpl; repeat split; auto. repeat (constructor; auto).
      eapply Forall_impl; [|exact later]. intros u [|[]]; destruct early as [|[]];
        try (left; lia). right; split; [lia | lra].
    + exists (t :: longer); simpl; split; [lia | split; [intro; rewrite same; tauto|]].
      constructor; auto. rewrite Forall_forall in *. intros u [<-|]%same; auto.
Qed.

(** A cluster is a run of whole pieces, and a part lies between two fractions of one piece. A point where a part is
    halved belongs to the second half. *)
Record region := Region { first_piece : nat; last_piece : nat; start : R; finish : R }.
Definition holds r s :=
  (first_piece r <= piece s <= last_piece r)%nat /\ start r <= fraction s <= finish r
  /\ (fraction s = finish r -> finish r = 1).

Inductive halves : region -> region -> region -> Prop :=
| of_cluster a b middle u v : halves (Region a b u v) (Region a middle u v) (Region (S middle) b u v)
| of_part a u v : halves (Region a a u v) (Region a a u ((u + v) / 2)) (Region a a ((u + v) / 2) v).

Lemma halves_cover r lower upper s : halves r lower upper -> holds r s -> holds lower s \/ holds upper s.
Proof.
  unfold holds; intros [a b middle u v | a u v]; simpl; intros (? & ? & ?).
  - destruct (le_lt_dec (piece s) middle); [left | right]; (split; [lia | tauto]).
  - destruct (Rlt_dec (fraction s) ((u + v) / 2)); [left | right]; (split; [lia | lra]).
Qed.

Definition wholly_after r r' :=
  (last_piece r' < first_piece r)%nat \/ (last_piece r' = first_piece r /\ finish r' <= start r < 1).

Lemma wholly_after_sound r r' s t : wholly_after r r' -> holds r s -> holds r' t -> ~ before s t.
Proof. unfold holds; intros [|[]] (? & ? & ?) (? & ? & ?) [|[]]; try lia; lra. Qed.

Section Rules.
(** How many new stations there are, and the value to prove. *)
Variables (count : nat) (value : R).
Definition placement := nat -> station.
Definition box := nat -> region.
Definition inside (b : box) (p : placement) :=
  (forall i, (i < count)%nat -> holds (b i) (p i)) /\ (forall i j, (i < j < count)%nat -> before (p i) (p j)).
Definition with_region (b : box) i r : box := fun j => if Nat.eqb j i then r else b j.

(** A way is a trip with its two stations, new or existing, and its route. Its excess is its time less its level. *)
Variables (trips : list nat) (weight : nat -> R) (trip : nat -> nat) (excess : nat -> placement -> R).
Hypothesis weights : forall t, 0 <= weight t.

Definition weight_of ways := sum (fun t => if existsb (fun w => Nat.eqb (trip w) t) ways then weight t else 0) trips.
Definition fits p w := if Rle_dec (excess w p) 0 then true else false.

(** The weight that a placement covers by some ways. A trip counts once. *)
Definition covered ways p := weight_of (filter (fits p) ways).

Lemma weight_of_incl ways more : incl ways more -> weight_of ways <= weight_of more.
Proof.
  intros part. apply sum_le; intros t _. pose proof (weights t).
  destruct (existsb _ ways) eqn:some; [|destruct (existsb _ more); lra].
  apply existsb_exists in some as (w & ? & ?). rewrite (proj2 (existsb_exists _ _)); [lra | eauto].
Qed.

Theorem leaf_sound ways p : weight_of ways <= value -> covered ways p <= value.
Proof. apply Rle_trans, weight_of_incl, incl_filter. Qed.

Lemma covered_without keep ways p :
  (forall w, keep w = false -> 0 < excess w p) -> covered ways p <= covered (filter keep ways) p.
Proof.
  intros fails. apply weight_of_incl; intros w [? fit]%filter_In. rewrite !filter_In; repeat split; auto.
  destruct (keep w) eqn:kept; auto. apply fails in kept. unfold fits in fit. destruct Rle_dec; [lra | easy].
Qed.

(** A linear function of the stations' fractions, and its least value over a box, which is at a corner. *)
Definition linear constant (slopes : nat -> R) (p : placement) :=
  constant + sum (fun i => slopes i * fraction (p i)) (seq 0 count).
Definition at_worst_corner constant (slopes : nat -> R) (b : box) :=
  constant + sum (fun i => Rmin (slopes i * start (b i)) (slopes i * finish (b i))) (seq 0 count).

Record tangent := { of_way : nat; multiplier : R; height : placement -> R }.

(** Each tangent lies below its way's excess, by [walk_above_component]. Their sum is linear, and positive at every
    corner. *)
Definition is_conflict b tangents :=
  (forall t, In t tangents -> 0 <= multiplier t /\ forall p, inside b p -> height t p <= excess (of_way t) p)
  /\ exists constant slopes,
    (forall p, sum (fun t => multiplier t * height t p) tangents = linear constant slopes p)
    /\ 0 < at_worst_corner constant slopes b.

Theorem conflict_sound b tangents p : is_conflict b tangents -> inside b p ->
  exists t, In t tangents /\ 0 < excess (of_way t) p.
Proof.
  intros (below & constant & slopes & total & corner) here.
  assert (positive : 0 < linear constant slopes p).
  { eapply Rlt_le_trans; [exact corner|]. apply Rplus_le_compat_l, sum_le. intros i ?%in_seq.
    destruct (proj1 here i) as (_ & ? & _); [lia|].
    destruct (Rle_dec 0 (slopes i)); (eapply Rle_trans; [apply Rmin_l + apply Rmin_r|]; nra). }
  rewrite <- total in positive. clear total. induction tangents as [|t rest IH]; simpl in *; [lra|].
  destruct (Rlt_dec 0 (excess (of_way t) p)); [eauto|].
  destruct (below t) as [? low]; auto. specialize (low p here).
  destruct IH as (u & ? & ?); eauto. assert (height t p <= 0) by lra. nra.
Qed.

(** A tree that the checker accepts for a box, with the ways that are still open there. *)
Inductive accepted : box -> list nat -> Prop :=
| leaf b ways : weight_of ways <= value -> accepted b ways
| out_of_order b ways i j : (i < j < count)%nat -> wholly_after (b i) (b j) -> accepted b ways
| narrowed b ways keep : (forall w p, keep w = false -> inside b p -> 0 < excess w p) ->
    accepted b (filter keep ways) -> accepted b ways
| halved b ways i lower upper : (i < count)%nat -> halves (b i) lower upper ->
    accepted (with_region b i lower) ways -> accepted (with_region b i upper) ways -> accepted b ways
(* A branch goes on without one way of the conflict, and without those that are nowhere quicker. *)
| conflict b ways tangents (keep : tangent -> nat -> bool) : is_conflict b tangents ->
    (forall t w p, keep t w = false -> inside b p -> excess (of_way t) p <= excess w p) ->
    (forall t, In t tangents -> accepted b (filter (keep t) ways)) -> accepted b ways.

Theorem tree_sound b ways : accepted b ways -> forall p, inside b p -> covered ways p <= value.
Proof.
  induction 1 as [| b ways i j ? after | | b ways i lower upper ? cut _ IHl _ IHu
    | b ways tangents keep valid slower _ IH];
    intros p here.
  - now apply leaf_sound.
  - destruct here as [held ordered]. destruct (wholly_after_sound _ _ (p i) (p j) after); auto; apply held; lia.
  - eapply Rle_trans; [apply (covered_without keep)|]; auto.
  - destruct here as [held ordered].
    destruct (halves_cover _ _ _ (p i) cut); [auto | apply IHl | apply IHu]; split; auto;
      intros j ?; unfold with_region; destruct (Nat.eqb_spec j i) as [->|]; auto.
  - destruct (conflict_sound b tangents p valid here) as (t & member & ?).
    eapply Rle_trans; [apply covered_without | exact (IH t member p here)].
    intros w dropped. specialize (slower t w p dropped here). lra.
Qed.

(** With the whole track for every station at the root, a witness that covers the value is optimal. *)
Theorem certificate_sound last ways witness :
  accepted (fun _ => Region 0 last 0 1) ways -> covered ways witness = value ->
  forall p : placement, (forall i, (piece (p i) <= last)%nat /\ 0 <= fraction (p i) <= 1) ->
  (forall i j, (i < j < count)%nat -> before (p i) (p j)) -> covered ways p <= covered ways witness.
Proof.
  intros tree -> p on_track ordered. apply (tree_sound _ _ tree). split; auto.
  intros i _. destruct (on_track i). unfold holds; simpl. split; [lia | tauto].
Qed.
End Rules.
