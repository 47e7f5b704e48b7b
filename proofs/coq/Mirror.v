(** "8 on staggered strips" of intersections.md: the identities of step 1, and all of step 3. Step 2, and that R has
    the ten roots, are proved on paper only; here they are hypotheses. A prime marks the second curve's values. *)
Require Import Reals Lra Psatz List.
Import ListNotations.
Local Open Scope R_scope.

Theorem quartic_is_quadratic_in_w x y a b p q L :
  let U := (x - a)^2 + p^2 in let V := (y - b)^2 + q^2 in
  let w := x - y in let T := x + y - a - b in let S := L^2 - T^2 in
  let A := - S in
  let B := (a - b) * S + (p^2 - q^2) * T in
  let C := (L^2 - (a - b)^2) * S - 2 * (a - b) * (p^2 - q^2) * T - 2 * L^2 * (p^2 + q^2) + (p^2 - q^2)^2 in
  (L^2 - U - V)^2 - 4 * U * V = A * w^2 + 2 * B * w + C
  /\ B^2 - A * C = L^2 * (S - (p + q)^2) * (S - (p - q)^2).
Proof. cbv zeta; split; ring. Qed.

Theorem resultant_of_quadratics A B C A' B' C' :
  (A * C' - A' * C)^2 - 4 * (A * B' - A' * B) * (B * C' - B' * C)
  = (A * C' + A' * C - 2 * B * B')^2 - 4 * (B^2 - A * C) * (B'^2 - A' * C').
Proof. ring. Qed.

(** The polynomial with these roots and leading coefficient 1. *)
Definition monic roots t := fold_right (fun z rest => (t - z) * rest) 1 roots.

Lemma monic_rises roots m s t : Forall (Rge m) roots -> m < s <= t -> 0 < monic roots s <= monic roots t.
Proof. intros all ?; induction all; simpl; nra. Qed.

(** A quotient falls above its poles, if it has fewer zeros than poles and they lie below them all. *)
Lemma quotient_falls low m s t zeros : m < s < t -> Forall (Rge low) zeros ->
  forall poles, Forall (fun z => low <= z <= m) poles -> (length zeros < length poles)%nat ->
  0 < monic zeros t / monic poles t < monic zeros s / monic poles s.
Proof.
  intros order all.
  assert (rises : forall poles, Forall (fun z => low <= z <= m) poles -> 0 < monic poles s <= monic poles t).
  { intros poles each. apply (monic_rises _ m); [|lra]. eapply Forall_impl; [|exact each]. simpl; intros; lra. }
  induction all as [|u zeros ? _ IH]; intros poles [|z rest ? others]; simpl; try lia; intros fewer;
    destruct (rises rest others).
  - unfold Rdiv; rewrite !Rmult_1_l.
    assert (0 < (s - z) * monic rest s < (t - z) * monic rest t) by nra.
    split; [apply Rinv_0_lt_compat | apply Rinv_lt_contravar]; nra.
  - specialize (IH rest others ltac:(lia)).
    assert (factor : forall v, m < v -> 0 < monic rest v ->
      (v - u) * monic zeros v / ((v - z) * monic rest v) = (1 + (z - u) * / (v - z)) * (monic zeros v / monic rest v))
      by (intros; field; lra).
    rewrite !factor by lra.
    assert (0 < / (t - z)) by (apply Rinv_0_lt_compat; lra).
    assert (/ (t - z) < / (s - z)) by (apply Rinv_lt_contravar; nra).
    assert (1 <= 1 + (z - u) * / (t - z) <= 1 + (z - u) * / (s - z)) by nra.
    set (at_t := 1 + _ * / (t - z)) in *. set (at_s := 1 + _ * / (s - z)) in *. clearbody at_t at_s. nra.
Qed.

Lemma product_le a b c d : 0 < a <= b -> 0 < c <= d -> 0 < a * c <= b * d.
Proof. nra. Qed.

Section Mirror.
Variables k d d' t1 t2 t3 t4 t1' t2' t3' t4' leading tau : R.
Variable z : list R.

Let L t := d - k * t.
Let L' t := d' + k * t.
Let lambda t := (1 - k^2)^2 * monic [t1; t2; t3; t4] t.
Let lambda' t := (1 - k^2)^2 * monic [t1'; t2'; t3'; t4'] t.
Let resultant t := leading * monic z t.
Let Psi t := - 4 * (L t)^2 * (L' t)^2 * lambda t * lambda' t / resultant t.
Let sigma := t3' + t4 - tau.

Hypothesis alpha : 0 < k < 1.
Hypothesis leading_positive : 0 < leading.
Hypothesis roots_in_order : t1 <= t2 /\ t1' <= t2'.
Hypothesis ten_true_points : length z = 10%nat /\ Forall (fun t => t2 <= t <= t3 /\ t2' <= t) z.
Hypothesis upper_gap_is_longer : t4' - t3' <= t4 - t3.
Hypothesis tau_in_the_gap : t3' < tau /\ t4 < tau < t4'.
Hypothesis L_positive : 0 < L t4 /\ 0 < L t3' /\ 0 < L' t2'.
Hypothesis Psi_positive : 0 < Psi tau.

Theorem mirror_inequality : t3 < sigma /\ Psi tau < Psi sigma.
Proof.
  assert (order : t3 < sigma < tau) by (unfold sigma; lra). split; [lra|].
  destruct ten_true_points as [ten true_points].
  pose (zero := - d' / k). assert (zero * k = - d') by (unfold zero; field; lra).
  assert (zero < t2') by (unfold L' in L_positive; nra).
  pose (row4 t := monic [zero; zero; t1; t2; t1'; t2'] t / monic z t).
  pose (constant := 4 * k^2 * (1 - k^2)^4 / leading).
  assert (0 < constant).
  { apply Rdiv_lt_0_compat; [|lra]. apply Rmult_lt_0_compat; [nra | apply pow_lt; nra]. }
  assert (factors : forall t, t3 < t ->
    Psi t = constant * ((t - t3') * (t - t4)) * ((t - t3) * (t4' - t)) * (L t)^2 * row4 t).
  { intros t ?. destruct (monic_rises z t3 t t); [|lra|].
    { eapply Forall_impl; [|exact true_points]. simpl; intros; lra. }
    unfold Psi, constant, row4, resultant, lambda, lambda', L', zero; simpl monic. field; lra. }
  assert (R1 : 0 < (tau - t3') * (tau - t4) <= (sigma - t3') * (sigma - t4)).
  { split; [apply Rmult_lt_0_compat; lra | right; unfold sigma; ring]. }
  assert (R2 : 0 < (tau - t3) * (t4' - tau) <= (sigma - t3) * (t4' - sigma)).
  { split; [apply Rmult_lt_0_compat; lra|].
    assert (0 <= (tau - sigma) * ((t4 - t3) - (t4' - t3'))) by (apply Rmult_le_pos; lra). unfold sigma in *; lra. }
  assert (R3 : 0 < (L tau)^2 <= (L sigma)^2).
  { split.
    - destruct (Req_dec (L tau) 0) as [E|N]; [|simpl; rewrite Rmult_1_r; exact (Rsqr_pos_lt _ N)].
      rewrite factors, E in Psi_positive by lra. lra.
    - assert (0 < k * (tau - sigma) * (L t3' + L t4)) by (repeat apply Rmult_lt_0_compat; lra).
      unfold L, sigma in *; lra. }
  assert (R4 : 0 < row4 tau < row4 sigma).
  { pose proof (Rmax_l t2 t2'). pose proof (Rmax_r t2 t2').
    apply (quotient_falls (Rmax t2 t2') t3); [lra | | | rewrite ten; simpl; lia].
    - repeat apply Forall_cons; try apply Forall_nil; lra.
    - eapply Forall_impl; [|exact true_points]. simpl; intros; split; [apply Rmax_lub|]; lra. }
  rewrite !factors by lra.
  destruct (product_le _ _ _ _ (product_le _ _ _ _ (product_le constant constant _ _ ltac:(lra) R1) R2) R3) as [P Q].
  eapply Rlt_le_trans; [apply Rmult_lt_compat_l; [exact P | apply R4] | apply Rmult_le_compat_r; [lra | exact Q]].
Qed.

(** So no P can satisfy (2) and vanish at tau. *)
Theorem ten_points_are_impossible P :
  (forall t, resultant t = (P t)^2 - 4 * (L t)^2 * (L' t)^2 * lambda t * lambda' t) -> P tau <> 0.
Proof.
  intros two zero. destruct mirror_inequality as [above larger].
  assert (three : forall t, t3 < t -> 0 < resultant t /\ Psi t * resultant t = resultant t - (P t)^2).
  { intros t ?. destruct (monic_rises z t3 t t); [|lra|].
    { eapply Forall_impl; [|apply ten_true_points]. simpl; intros; lra. }
    assert (0 < resultant t) by now apply Rmult_lt_0_compat.
    split; [assumption|]. rewrite two at 2. unfold Psi. field; lra. }
  destruct (three sigma above) as [Rs Es], (three tau ltac:(lra)) as [Rt Et]. rewrite zero in Et.
  assert (1 < Psi sigma) by (clear - larger Rt Et; nra). clear - H Rs Es. nra.
Qed.
End Mirror.
