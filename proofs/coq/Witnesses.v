(** The witnesses of 8 and of 10 true points in intersections.md, each as that many distinct points.
    Along the first curve, the second curve's function changes sign in that many disjoint ranges of x. *)
Require Import QArith Reals Lra Psatz List.
From TransferPoints Require Import Enclosure.
Import ListNotations.
Local Open Scope R_scope.

(** The parameters as intersections.md names them. A negative k is the opposite route. *)
Record curve := Curve { k : Q; tau : Q; a : Q; p : Q; b : Q; q : Q; d : Q }.

Definition on (c : curve) (point : R * R) :=
  let (x, y) := point in
  sqrt ((x - Q2R (a c))² + (Q2R (p c))²) + sqrt ((Q2R (tau c) * (y - Q2R (b c)))² + (Q2R (q c))²)
  + Q2R (k c) * (x + y) = Q2R (d c).

Definition meet_at_least n f g :=
  exists points, length points = n /\ NoDup points /\ Forall (fun z => on f z /\ on g z) points.

Definition fraction (r : Q) := Over (Whole (Qnum r)) (Qden r).
Definition square e := Mul e e.

Definition excess c y :=
  let walk along height := Root (Add (square along) (square (fraction height))) in
  Sub (Add (Add (walk (Sub X (fraction (a c))) (p c)) (walk (Mul (fraction (tau c)) (Sub y (fraction (b c)))) (q c)))
           (Mul (fraction (k c)) (Add X y)))
      (fraction (d c)).

Lemma excess_zero c y x : value (excess c y) x 0 = 0 <-> on c (x, value y x 0).
Proof. unfold on, Rsqr, Q2R; simpl; unfold Rdiv. lra. Qed.

(** The curve solved for y. Side 1 is its top, and side -1 its bottom if it has one. *)
Section Solved.
Variable c : curve.
Let room := (tau c * tau c - k c * k c)%Q.
Let rest :=
  Sub (Sub (fraction (d c)) (Root (Add (square (Sub X (fraction (a c)))) (square (fraction (p c))))))
      (Mul (fraction (k c)) (Add X (fraction (b c)))).
Definition discriminant := Sub (square (Mul (fraction (tau c)) rest)) (Mul (fraction room) (square (fraction (q c)))).
Let rise side := Mul (Sub (Mul (Whole side) (Root discriminant)) (Mul (fraction (k c)) rest)) (fraction (/ room)).
Definition solved side := Add (fraction (b c)) (rise side).
Definition second_walk side := Sub rest (Mul (fraction (k c)) (rise side)).

Lemma solved_on side x : ~ (room == 0)%Q -> (side * side = 1)%Z ->
  0 < value discriminant x 0 -> 0 < value (second_walk side) x 0 -> on c (x, value (solved side) x 0).
Proof.
  intros nonzero sign D S. apply (f_equal IZR) in sign; rewrite mult_IZR in sign.
  assert (F : forall r, value (fraction r) x 0 = Q2R r) by reflexivity.
  assert (M : Q2R room = Q2R (tau c) * Q2R (tau c) - Q2R (k c) * Q2R (k c))
    by (unfold room; now rewrite Qreals.Q2R_minus, !Qreals.Q2R_mult).
  assert (N : Q2R room <> 0) by (intro; apply nonzero, Qreals.eqR_Qeq; unfold Q2R at 2; simpl; lra).
  set (u := value (rise side) x 0) in *. set (r := value rest x 0).
  assert (root : (Q2R room * u + Q2R (k c) * r)² = (Q2R (tau c) * r)² - Q2R room * (Q2R (q c))²).
  { transitivity (IZR side * IZR side * (sqrt (value discriminant x 0))²).
    - unfold u, rise, Rsqr; cbn [value]. rewrite !F, Qreals.Q2R_inv by assumption. fold r. now field.
    - rewrite sign, Rsqr_sqrt by lra. apply Rmult_1_l. }
  change (0 < r - Q2R (k c) * u) in S. change (value (solved side) x 0) with (Q2R (b c) + u). unfold on.
  replace ((Q2R (tau c) * _)² + _) with (r - Q2R (k c) * u)².
  - rewrite sqrt_Rsqr by lra. unfold r, rest, square, Rsqr; cbn [value]; rewrite !F. ring.
  - apply (Rmult_eq_reg_l (Q2R room)); [|exact N]. rewrite M in *. unfold Rsqr in *. lra.
Qed.
End Solved.

(** A range is a side of f and a number n of thousandths: x runs from n to n + 1 of them. *)
Definition thousandth (n : Z) := (n * 1000000000)%Z.

Definition crosses f g (range : Z * Z) :=
  let (side, n) := range in
  let positive from to := is_positive (thousandth from, thousandth to) (0, 0)%Z in
  let along := excess g (solved f side) in
  let rises e := (positive n n (Sub (Whole 0) e) && positive (n + 1) (n + 1) e)%Z%bool in
  (negb (Qeq_bool (tau f * tau f - k f * k f) 0) && (side * side =? 1)
   && positive n (n + 1) (discriminant f) && positive n (n + 1) (second_walk f side)
   && (rises along || rises (Sub (Whole 0) along)))%Z%bool.

Lemma positive_between from to e x : is_positive (thousandth from, thousandth to) (0, 0)%Z e = true ->
  IZR from / 1000 <= x <= IZR to / 1000 -> 0 < value e x 0.
Proof.
  intros yes ?. eapply is_positive_sound; [| apply within_zero | exact yes].
  unfold within, thousandth, unit; cbn [fst snd]; rewrite !mult_IZR; lra.
Qed.

Lemma zero_between e n :
  (is_positive (thousandth n, thousandth n) (0, 0) (Sub (Whole 0) e)
   && is_positive (thousandth (n + 1), thousandth (n + 1)) (0, 0) e)%Z%bool = true ->
  exists x, IZR n / 1000 <= x <= IZR (n + 1) / 1000 /\ value e x 0 = 0.
Proof.
  intros [below above]%andb_prop.
  apply (positive_between _ _ _ (IZR n / 1000)) in below; [|lra].
  apply (positive_between _ _ _ (IZR (n + 1) / 1000)) in above; [|lra]. cbn [value] in below.
  destruct (IVT _ (IZR n / 1000) (IZR (n + 1) / 1000) (value_continuous e 0)) as (x & ?); eauto; rewrite ?plus_IZR; lra.
Qed.

Lemma crosses_sound f g side n : crosses f g (side, n) = true ->
  exists z, IZR n / 1000 <= fst z <= IZR (n + 1) / 1000 /\ on f z /\ on g z.
Proof.
  intros [[[[room sign]%andb_prop D]%andb_prop S]%andb_prop change]%andb_prop.
  assert (exists x, IZR n / 1000 <= x <= IZR (n + 1) / 1000 /\ value (excess g (solved f side)) x 0 = 0) as (x & ? & ?).
  { apply Bool.orb_prop in change as [(x & ? & zero)%zero_between | (x & ? & zero)%zero_between]; exists x; auto.
    change (0 - value (excess g (solved f side)) x 0 = 0) in zero. lra. }
  exists (x, value (solved f side) x 0); split; [assumption | split; [|now apply excess_zero]].
  apply solved_on; eauto using positive_between; [|now apply Z.eqb_eq].
  now apply Qeq_bool_neq, Bool.negb_true_iff.
Qed.

Fixpoint cross_in_turn f g last ranges :=
  match ranges with
  | [] => true
  | (side, n) :: rest => ((last <? n) && crosses f g (side, n) && cross_in_turn f g (n + 1) rest)%Z%bool
  end.

Lemma meet_in_ranges f g last ranges : cross_in_turn f g last ranges = true -> meet_at_least (length ranges) f g.
Proof.
  intros yes.
  enough (exists points, length points = length ranges /\ NoDup points /\ Forall (fun z => on f z /\ on g z) points
    /\ forall z, In z points -> IZR last / 1000 < fst z) as (points & ?) by (exists points; tauto).
  revert last yes; induction ranges as [|[side n] rest IH]; intros last.
  - exists []; repeat split; try constructor; easy.
  - intros [[order%Z.ltb_lt%IZR_lt (z & ? & ?)%crosses_sound]%andb_prop (points & ? & ? & ? & later)%IH]%andb_prop.
    exists (z :: points); repeat split; simpl; auto.
    + constructor; auto. intros ?%later; lra.
    + intros w [<- | ?%later]; lra.
Qed.

(** The computation runs once, when the kernel checks the proof. *)
Ltac in_ranges ranges := apply (meet_in_ranges _ _ (-1000000) ranges); vm_cast_no_check (eq_refl true).

Theorem eight_on_one_route :
  meet_at_least 8 (Curve 0.2 1 0 6 0 6 20) (Curve 0.2 1 0 0.1 0 0.2 13.4).
Proof.
  in_ranges [(1, -16251); (1, -16002); (1, -1096); (-1, -480); (-1, 498); (1, 1169); (1, 9997); (1, 10430)]%Z.
Qed.

Theorem eight_on_opposite_routes :
  meet_at_least 8 (Curve 0.2 1 0 0.1 0 0.2 10) (Curve (-0.2) 1 (-12.5) 50 (-12.5) 50 103.9).
Proof.
  in_ranges [(-1, -11893); (1, -11640); (1, -892); (-1, -591); (-1, 569); (1, 1120); (1, 7212); (-1, 7729)]%Z.
Qed.

Theorem ten_with_stated_lengths :
  meet_at_least 10 (Curve 0.5 0.99 0 1 0 0.1 300) (Curve (-0.5) 0.99 (-1) 1 (-409.7) 0.1 505.36).
Proof.
  in_ranges [(-1, -200375); (-1, -8055); (-1, -4807); (-1, -1015); (1, -651);
             (-1, -458); (1, 357); (1, 1878); (1, 10732); (-1, 199374)]%Z.
Qed.

Theorem eight_beside_a_slow_edge :
  meet_at_least 8 (Curve 0.04 0.02 0 9 0 0.01 45.011) (Curve 0.04 0.02 0.1 55 600 0.01 79.0186).
Proof.
  in_ranges [(1, -55408); (1, -33614); (1, 153); (1, 228); (1, 418); (1, 1861); (1, 23551); (1, 54900)]%Z.
Qed.
