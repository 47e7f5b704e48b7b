(** Interval arithmetic in whole numbers, proved sound, for the signs that the counterexample and the witnesses need. *)
Require Import Reals Lra Psatz ZArith List Bool.
Local Open Scope R_scope.

Inductive term :=
| X | Y | Whole (n : Z) | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Over (a : term) (n : positive)
| Root (a : term).

Fixpoint value e x y :=
  match e with
  | X => x
  | Y => y
  | Whole n => IZR n
  | Add a b => value a x y + value b x y
  | Sub a b => value a x y - value b x y
  | Mul a b => value a x y * value b x y
  | Over a n => value a x y / IZR (Zpos n)
  | Root a => sqrt (value a x y)
  end.

(** The term whose value at x and y is the expression e. *)
Ltac quote x y e :=
  let two make a b := (let a := quote x y a in let b := quote x y b in constr:(make a b)) in
  match e with
  | x => X
  | y => Y
  | IZR ?n => constr:(Whole n)
  | ?a + ?b => two Add a b
  | ?a - ?b => two Sub a b
  | ?a * ?b => two Mul a b
  | ?a / IZR (Zpos ?n) => let a := quote x y a in constr:(Over a n)
  | sqrt ?a => let a := quote x y a in constr:(Root a)
  end.

Lemma value_continuous e y : continuity (fun x => value e x y).
Proof.
  assert (constant : forall c, continuity (fun _ => c)) by (intro; now apply continuity_const).
  induction e; simpl; auto.
  - apply derivable_continuous, derivable_id.
  - now apply continuity_plus.
  - now apply continuity_minus.
  - now apply continuity_mult.
  - apply (continuity_mult _ _ IHe (constant _)).
  - (* The library's root is 0 below 0, but its continuity is stated only from 0 on. *)
    intro x. pose (f x := value e x y).
    apply (continuity_pt_locally_ext (fun x => sqrt ((f x + Rabs (f x)) / 2)) _ 1); [lra | |].
    + intros t _. fold (f t). split_Rabs; [rewrite !sqrt_neg_0 | f_equal]; lra.
    + apply (continuity_pt_comp (fun x => (f x + Rabs (f x)) / 2) sqrt); [|apply continuity_pt_sqrt; split_Rabs; lra].
      apply (continuity_mult _ _ (continuity_plus _ _ IHe (continuity_comp _ _ IHe Rcontinuity_abs)) (constant _)).
Qed.

(** An interval is two whole numbers of trillionths. *)
Definition unit := 1000000000000%positive.
Definition interval := (Z * Z)%type.
Definition within (i : interval) v := IZR (fst i) <= v * IZR (Zpos unit) <= IZR (snd i).

Definition over (i : interval) n : interval := (fst i / Zpos n, snd i / Zpos n + 1)%Z.
Definition times (i j : interval) : interval :=
  let (a, b) := i in let (c, d) := j in
  let '(ac, ad, bc, bd) := (a*c, a*d, b*c, b*d)%Z in
  over (Z.min (Z.min ac ad) (Z.min bc bd), Z.max (Z.max ac ad) (Z.max bc bd)) unit.

Fixpoint enclose e (i j : interval) : interval :=
  match e with
  | X => i
  | Y => j
  | Whole n => (n * Zpos unit, n * Zpos unit)
  | Add a b => let u := enclose a i j in let v := enclose b i j in (fst u + fst v, snd u + snd v)
  | Sub a b => let u := enclose a i j in let v := enclose b i j in (fst u - snd v, snd u - fst v)
  | Mul a b => times (enclose a i j) (enclose b i j)
  | Over a n => over (enclose a i j) n
  | Root a => let u := enclose a i j in (Z.sqrt (fst u * Zpos unit), Z.sqrt (snd u * Zpos unit) + 1)
  end%Z.

Lemma over_sound a b n v : IZR a <= v * IZR (Zpos unit) * IZR (Zpos n) <= IZR b -> within (over (a, b) n) v.
Proof.
  intros. assert (0 < IZR (Zpos n)) by now apply IZR_lt.
  assert (low := IZR_le _ _ (Z.mul_div_le a (Zpos n) eq_refl)).
  assert (high := IZR_lt _ _ (Z.mul_succ_div_gt b (Zpos n) eq_refl)).
  rewrite mult_IZR in low, high. unfold within, over, Z.succ in *; cbn [fst snd]. nra.
Qed.

Lemma product_bounds a b c d u v low high : a <= u <= b -> c <= v <= d ->
  low <= a*c <= high -> low <= a*d <= high -> low <= b*c <= high -> low <= b*d <= high -> low <= u*v <= high.
Proof.
  intros. assert (low <= a*v <= high) by (destruct (Rle_dec 0 a); nra).
  assert (low <= b*v <= high) by (destruct (Rle_dec 0 b); nra). destruct (Rle_dec 0 v); nra.
Qed.

Lemma times_sound i j u v : within i u -> within j v -> within (times i j) (u * v).
Proof.
  destruct i as [a b], j as [c d]; intros U V. apply over_sound.
  replace (u * v * _ * _) with (u * IZR (Zpos unit) * (v * IZR (Zpos unit))) by ring.
  apply (product_bounds _ _ _ _ _ _ _ _ U V); cbn [fst snd]; rewrite <- mult_IZR; split; apply IZR_le; lia.
Qed.

Lemma whole_root n : IZR (Z.sqrt n) <= sqrt (IZR n) <= IZR (Z.sqrt n + 1).
Proof.
  destruct (Z_lt_le_dec n 0) as [negative | positive].
  - rewrite Z.sqrt_neg, sqrt_neg_0 by (try apply IZR_le; lia). simpl; lra.
  - destruct (Z.sqrt_spec n positive) as [low%IZR_le high%IZR_lt]. rewrite mult_IZR in *. unfold Z.succ in high.
    pose proof (IZR_le _ _ (Z.sqrt_nonneg n)). pose proof (sqrt_pos (IZR n)).
    pose proof (sqrt_sqrt _ (IZR_le _ _ positive)). rewrite plus_IZR in *. nra.
Qed.

Lemma root_sound a b v : within (a, b) v -> within (Z.sqrt (a * Zpos unit), Z.sqrt (b * Zpos unit) + 1)%Z (sqrt v).
Proof.
  unfold within; cbn [fst snd]; intros. assert (0 < IZR (Zpos unit)) by now apply IZR_lt.
  replace (sqrt v * _) with (sqrt (IZR (Zpos unit) * IZR (Zpos unit) * v))
    by (rewrite sqrt_mult_alt, sqrt_square by nra; ring).
  split; [eapply Rle_trans; [apply whole_root|] | eapply Rle_trans; [|apply whole_root]];
    apply sqrt_le_1_alt; rewrite mult_IZR; nra.
Qed.

Lemma enclose_sound e i j x y : within i x -> within j y -> within (enclose e i j) (value e x y).
Proof.
  intros; induction e; cbn [enclose value]; auto using times_sound.
  - unfold within; cbn [fst snd]; rewrite mult_IZR; lra.
  - unfold within in *; cbn [fst snd]; rewrite !plus_IZR; lra.
  - unfold within in *; cbn [fst snd]; rewrite !minus_IZR; lra.
  - destruct (enclose e i j) as [a b]. apply over_sound.
    replace (_ / _ * _ * _) with (value e x y * IZR (Zpos unit)) by (field; now apply not_0_IZR). exact IHe.
  - destruct (enclose e i j); now apply root_sound.
Qed.

Definition is_positive i j e := (0 <? fst (enclose e i j))%Z.

Lemma is_positive_sound e i j x y : within i x -> within j y -> is_positive i j e = true -> 0 < value e x y.
Proof.
  intros I J low%Z.ltb_lt%IZR_lt. destruct (enclose_sound e i j x y I J) as [? _]. unfold unit in *. lra.
Qed.

(** Halves the longer side until, in every part, one of the terms is positive. *)
Fixpoint one_is_positive depth terms (i j : interval) :=
  if existsb (is_positive i j) terms then true else
  match depth with
  | O => false
  | S depth =>
    let (a, b) := i in let (c, d) := j in
    if (d - c <? b - a)%Z
    then let m := ((a + b) / 2)%Z in
      if one_is_positive depth terms (a, m) j then one_is_positive depth terms (m, b) j else false
    else let m := ((c + d) / 2)%Z in
      if one_is_positive depth terms i (c, m) then one_is_positive depth terms i (m, d) else false
  end.

Lemma halves a b m v : within (a, b) v -> within (a, m) v \/ within (m, b) v.
Proof. unfold within; cbn [fst snd]; lra. Qed.

Lemma one_is_positive_sound depth terms x y : forall i j, within i x -> within j y ->
  one_is_positive depth terms i j = true -> fold_right (fun e rest => 0 < value e x y \/ rest) False terms.
Proof.
  assert (found : forall i j, within i x -> within j y -> existsb (is_positive i j) terms = true ->
    fold_right (fun e rest => 0 < value e x y \/ rest) False terms).
  { intros i j I J. induction terms; simpl; [easy|]. intros [|]%orb_prop; eauto using is_positive_sound. }
  induction depth as [|depth IH]; intros [a b] [c d] I J; cbn [one_is_positive];
    destruct (existsb _ terms) eqn:here; eauto; try easy.
  destruct (d - c <? b - a)%Z; intros []%andb_prop.
  - destruct (halves a b ((a + b) / 2) x I); eauto.
  - destruct (halves c d ((c + d) / 2) y J); eauto.
Qed.

Lemma within_wholes a b v : IZR a <= v <= IZR b -> within (a * Zpos unit, b * Zpos unit)%Z v.
Proof. unfold within, unit; cbn [fst snd]; rewrite !mult_IZR; lra. Qed.

(** Proves [0 < e1 \/ ... \/ 0 < en \/ False] from bounds [Hx] on x and [Hy] on y that are whole numbers. *)
Ltac subdivide x y Hx Hy :=
  let rec terms claim :=
    match claim with
    | False => constr:(@nil term)
    | 0 < ?e \/ ?rest => let e := quote x y e in let rest := terms rest in constr:(e :: rest)
    end in
  match goal with |- ?claim =>
    let quoted := terms claim in
    apply (one_is_positive_sound 24 quoted x y _ _ (within_wholes _ _ _ Hx) (within_wholes _ _ _ Hy));
    vm_compute; reflexivity
  end.

Lemma within_zero : within (0, 0)%Z 0.
Proof. unfold within; simpl; lra. Qed.

(** Proves [a < b] for two constants. *)
Ltac enclosure :=
  apply Rminus_gt_0_lt;
  match goal with |- 0 < ?e =>
    let e := quote tt tt e in
    apply (is_positive_sound e _ _ 0 0 within_zero within_zero); vm_compute; reflexivity
  end.
