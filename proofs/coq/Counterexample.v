(** "The printed set can miss the optimum" of candidates.md: both columns of its table. The cells and their routes are
    taken as the table gives them. Alpha is 1/2. *)
Require Import Reals Lra Psatz List.
From TransferPoints Require Import Enclosure.
Import ListNotations.
Local Open Scope R_scope.

Definition point := (R * R)%type.
Definition walk (a b : point) := sqrt ((fst a - fst b) * (fst a - fst b) + (snd a - snd b) * (snd a - snd b)).
Record trip := { origin : point; destination : point; level : R }.

(** A trip's time less its level, when it boards at s and alights at t. *)
Definition excess trip s t ride := walk (origin trip) s + ride / 2 + walk t (destination trip) - level trip.

Section Failure.
Variable cell : R -> R -> Prop.

(** For each trip, its excess on one route and direction, and those on all others. *)
Variables f g : R -> R -> R.
Variables other_f other_g : R -> R -> list R.

(** Each trip has one curve in the cell, and the two do not cross there. So the printed set is any point on each curve
    and any further point. With p, q and r for those it covers one trip at most, where [best] covers two. *)
Record printed_set_fails (p q r best : point) : Prop := {
  one_curve_each : forall x y, cell x y -> Forall (Rlt 0) (other_f x y ++ other_g x y);
  no_crossing : forall x y, cell x y -> ~ (f x y = 0 /\ g x y = 0);
  all_in_cell : Forall (fun z => cell (fst z) (snd z)) [p; q; r; best];
  p_covers_first_only : f (fst p) (snd p) = 0 /\ 0 < g (fst p) (snd p);
  q_covers_second_only : g (fst q) (snd q) = 0 /\ 0 < f (fst q) (snd q);
  r_covers_neither : 0 < f (fst r) (snd r) /\ 0 < g (fst r) (snd r);
  best_covers_both : f (fst best) (snd best) < 0 /\ g (fst best) (snd best) < 0
}.
End Failure.

Lemma or_false (P : Prop) : P \/ False -> P.
Proof. tauto. Qed.

Lemma not_both_zero a b : 0 < a \/ 0 < 0 - a \/ 0 < b \/ 0 < 0 - b \/ False -> ~ (a = 0 /\ b = 0).
Proof. lra. Qed.

Lemma root_is v r : 0 < r -> r * r = v -> sqrt v = r.
Proof. intros ? <-. apply sqrt_square; lra. Qed.

Ltac expand := cbv [excess walk origin destination level fst snd app].
Ltac in_cell := repeat apply Forall_cons; try apply Forall_nil; expand; repeat split; try lra; left; enclosure.
Ltac others_miss x y Hx Hy :=
  expand; repeat apply Forall_cons; try apply Forall_nil; apply or_false; subdivide x y Hx Hy.

(** Replaces the root of the first or the second walk in the goal by its value. *)
Ltac first_walk r :=
  match goal with |- sqrt ?v + _ + _ - _ = 0 => rewrite (root_is v r); [| enclosure | nra] end.
Ltac second_walk r :=
  match goal with |- _ + sqrt ?v - _ = 0 => rewrite (root_is v r); [| enclosure | nra] end.

(** Type 2: the first and the last edge of the path (-10, 0), (0, 0), (20, 0), (21, 0). *)
Theorem printed_set_fails_on_a_path :
  let first := {| origin := (-7, 1); destination := (20, 3); level := 19 |} in
  let second := {| origin := (-9, 1); destination := (20, 2); level := 19 |} in
  let forward trip x y := excess trip (x - 10, 0) (20 + y, 0) (30 - x + y) in
  let others trip x y := [excess trip (20 + y, 0) (x - 10, 0) (30 - x + y)] in
  printed_set_fails (fun x y => 0 <= x <= 10 /\ 0 <= y <= 1)
    (forward first) (forward second) (others first) (others second)
    ((14 + 2 * sqrt 22) / 3, 0) (0, (4 * sqrt (15 - 8 * sqrt 2) + 2 * sqrt 2 - 8) / 3) (10, 0) (3, 0).
Proof.
  cbv zeta. split.
  - intros x y [Hx Hy]. others_miss x y Hx Hy.
  - intros x y [Hx Hy]. apply not_both_zero. expand. subdivide x y Hx Hy.
  - in_cell.
  - expand. split; [|enclosure]. pose proof (sqrt_sqrt 22 ltac:(lra)).
    first_walk (1 + (14 + 2 * sqrt 22) / 6). second_walk 3. lra.
  - expand. split; [|enclosure]. pose proof (sqrt_sqrt 2 ltac:(lra)).
    pose proof (sqrt_sqrt (15 - 8 * sqrt 2) ltac:(left; enclosure)).
    first_walk (sqrt 2). second_walk (4 - sqrt 2 - (4 * sqrt (15 - 8 * sqrt 2) + 2 * sqrt 2 - 8) / 6). lra.
  - expand. split; enclosure.
  - expand. split; enclosure.
Qed.

(** Type 1: antipodal segments of the ring (0, 0), (0, 10), (40, 10), (40, 0). *)
Theorem printed_set_fails_on_a_ring :
  let first := {| origin := (-1, 5); destination := (46, 9/2); level := 63/2 |} in
  let second := {| origin := (-1, 7); destination := (46, 9/2); level := 65/2 |} in
  let forward trip x y := excess trip (0, x) (40, y) (40 + x + y) in
  let others trip x y :=
    [excess trip (0, x) (40, y) (60 - x - y);
     excess trip (40, y) (0, x) (40 + x + y);
     excess trip (40, y) (0, x) (60 - x - y)] in
  printed_set_fails (fun x y => 1 <= x <= 10 /\ 0 <= y <= 1)
    (forward first) (forward second) (others first) (others second)
    (4 - 2 * sqrt 6 / 3, 0) (6 + 2 * sqrt 6 / 3, 0) (1, 0) (5, 0).
Proof.
  cbv zeta. pose proof (sqrt_sqrt 6 ltac:(lra)). split.
  - intros x y [Hx Hy]. others_miss x y Hx Hy.
  - intros x y [Hx Hy]. apply not_both_zero. expand. subdivide x y Hx Hy.
  - in_cell.
  - expand. split; [|enclosure]. first_walk (2 + sqrt 6 / 3). second_walk (15/2). lra.
  - expand. split; [|enclosure]. first_walk (2 - sqrt 6 / 3). second_walk (15/2). lra.
  - expand. split; enclosure.
  - expand. split; enclosure.
Qed.
