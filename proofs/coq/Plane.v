(** Walks and covering sets: "Convexity" and "Proposition 10" of README.md. *)
Require Import Reals Lra Psatz.
Local Open Scope R_scope.

Definition set := R -> R -> Prop.
Definition meet (C D : set) : set := fun x y => C x y /\ D x y.
Definition convex (C : set) := forall x y x' y' t,
  0 <= t <= 1 -> C x y -> C x' y' -> C ((1-t)*x + t*x') ((1-t)*y + t*y').

Definition norm x y := sqrt (x*x + y*y).

Lemma norm_sq x y : 0 <= norm x y /\ norm x y * norm x y = x*x + y*y.
Proof. split; [apply sqrt_pos | apply sqrt_sqrt; nra]. Qed.

Lemma cauchy x y x' y' : x*x' + y*y' <= norm x y * norm x' y'.
Proof. apply sqrt_cauchy. Qed.

Lemma norm_comb a b x y x' y' : 0 <= a -> 0 <= b ->
  norm (a*x + b*x') (a*y + b*y') <= a * norm x y + b * norm x' y'.
Proof.
  intros. assert (c := cauchy x y x' y').
  destruct (norm_sq x y) as [? e], (norm_sq x' y') as [? e'].
  rewrite <- (sqrt_square (a * norm x y + b * norm x' y')) by nra. apply sqrt_le_1_alt.
  assert (0 <= a*b) by nra.
  replace (_ * _ + _ * _) with (a*a*(x*x+y*y) + b*b*(x'*x'+y'*y') + 2*(a*b)*(x*x'+y*y')) by ring.
  rewrite <- e, <- e'. nra.
Qed.

(** The time of one trip, direction and route in one offset: a walk to a place at height p over the foot a, and a
    ride. The scale is the edge's straight length over its length. *)
Record leg := { scale : R; foot : R; height : R; slope : R }.
Definition leg_time (l : leg) x := norm (scale l * (x - foot l)) (height l) + slope l * x.

(** A time less its level. The covering set is where it is at most 0, and the level curve where it is 0. *)
Record way := { first : leg; second : leg; budget : R }.
Definition excess (w : way) x y := leg_time (first w) x + leg_time (second w) y - budget w.
Definition covers (w : way) : set := fun x y => excess w x y <= 0.

Lemma leg_convex l x x' t : 0 <= t <= 1 ->
  leg_time l ((1-t)*x + t*x') <= (1-t) * leg_time l x + t * leg_time l x'.
Proof.
  destruct l as [s a p k]; unfold leg_time; simpl; intros.
  assert (N := norm_comb (1-t) t (s*(x-a)) p (s*(x'-a)) p ltac:(lra) ltac:(lra)).
  replace ((1-t)*p + t*p) with p in N by ring.
  replace (s * ((1-t)*x + t*x' - a)) with ((1-t) * (s*(x-a)) + t * (s*(x'-a))) by ring. lra.
Qed.

Theorem covering_set_convex w : convex (covers w).
Proof.
  unfold covers, excess. intros x y x' y' t T ? ?.
  pose proof (leg_convex (first w) x x' t T). pose proof (leg_convex (second w) y y' t T). nra.
Qed.

Lemma leg_lipschitz l : exists K, 0 < K /\ forall x x', leg_time l x' <= leg_time l x + K * Rabs (x' - x).
Proof.
  destruct l as [s a p k]; unfold leg_time; simpl.
  exists (Rabs s + Rabs k + 1); split; [split_Rabs; lra|]. intros.
  assert (N := norm_comb 1 1 (s*(x-a)) p (s*(x'-x)) 0 ltac:(lra) ltac:(lra)).
  replace (1*p + 1*0) with p in N by ring.
  replace (1 * (s*(x-a)) + 1 * (s*(x'-x))) with (s*(x'-a)) in N by ring.
  replace (norm (s*(x'-x)) 0) with (Rabs (s*(x'-x))) in N
    by (rewrite <- sqrt_Rsqr_abs; unfold norm, Rsqr; f_equal; ring).
  pose proof (Rle_abs (k*(x'-x))). pose proof (Rabs_pos (x'-x)). rewrite Rabs_mult in *. lra.
Qed.

Definition near e x y x' y' := Rabs (x' - x) < e /\ Rabs (y' - y) < e.

Lemma excess_continuous w gap : 0 < gap ->
  exists e, 0 < e /\ forall x y x' y', near e x y x' y' -> excess w x' y' < excess w x y + gap.
Proof.
  intros. destruct (leg_lipschitz (first w)) as (K & ? & X), (leg_lipschitz (second w)) as (M & ? & Y).
  exists (gap / (K+M)); split; [apply Rdiv_lt_0_compat; lra|]. intros x y x' y' [].
  assert (gap / (K+M) * (K+M) = gap) by (field; lra).
  specialize (X x x'); specialize (Y y y'). unfold excess. nra.
Qed.

(** A trip from A to B, with stations P and Q. *)
Section Directions.
Variables ax ay bx by' px py qx qy ride : R.
Let straight := dist_euc ax ay bx by'.
Let forward := dist_euc ax ay px py + ride + dist_euc qx qy bx by'.
Let backward := dist_euc ax ay qx qy + ride + dist_euc px py bx by'.

Theorem proposition10 : 2 * straight + 2 * ride <= forward + backward.
Proof.
  pose proof (triangle ax ay bx by' px py). pose proof (triangle ax ay bx by' qx qy).
  unfold straight, forward, backward. lra.
Qed.

Theorem directions_disjoint level : 0 <= ride -> level < straight -> ~ (forward <= level /\ backward <= level).
Proof. pose proof proposition10. lra. Qed.
End Directions.
