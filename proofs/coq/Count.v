(** * Which words reach a rotation, and the fewest factors *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Frames.

(** Each value of F is one of H at a positive time. *)
Definition covered (F H : R -> matrix) := forall t, exists s, 0 < s /\ F t = H s.

Lemma product_covered s : forall F H F' H' X, covered F F' -> covered H H' ->
  product F H s X -> product F' H' s X.
Proof.
  induction s; intros F H F' H' X CF CH; [easy |]; intros (t & Y & _ & HY & ->).
  destruct (CF t) as (t' & ? & ->); exists t', Y; repeat split; auto; now apply (IHs H F).
Qed.

Lemma turn_at_positive_time u c t : is_unit u -> c <> 0 -> exists s, 0 < s /\ turn u t = turn u (c * s).
Proof.
  intros Hu Hc; destruct (positive_time c t Hc) as (s & ? & C & S).
  exists s; now rewrite !turn_rodrigues, C, S.
Qed.

Lemma product_rotation s : forall u w X, acute u w -> product (turn u) (turn w) s X -> in_SO3 X.
Proof.
  induction s; intros u w X Huw; [intros ->; apply rotation_I |]; intros (t & Y & _ & HY & ->).
  apply rotation_mul; [apply turn_rotation, Huw | apply (IHs w u); auto with rotations].
Qed.

Lemma within_bound delta s theta : within delta (S s) theta -> theta <= INR s * delta.
Proof. destruct s as [| [| s]]; unfold within; rewrite ?(S_INR (S (S s))); simpl INR; lra. Qed.

(** Nothing shorter: take off the left factor, and use the triangle inequality. *)
Lemma nothing_shorter s : forall u w X, acute u w -> product (turn u) (turn w) (S s) X ->
  within (angle u w) (S s) (angle u (X @ rightmost u w (S s))).
Proof.
  induction s as [| s IH]; intros u w X Huw (t & Y & _ & HY & ->); pose proof Huw as (Hu & Hw & _).
  all: unfold angle at 2; rewrite act_mul, turn_keeps_height, rightmost_next by assumption.
  - rewrite HY, act_I; cbn; rewrite Hu; apply acos_1.
  - pose proof (product_rotation _ w u Y (acute_swap _ _ Huw) HY).
    apply IH in HY; [| auto with rotations]; set (y := Y @ _) in *; fold (angle u y).
    assert (Hy : is_unit y) by (unfold y; auto with rotations).
    destruct s; [now rewrite (angle_zero w y Hw Hy HY) |].
    apply within_bound in HY; pose proof (triangle_inequality u w y Hu Hw Hy).
    rewrite (angle_comm w u) in HY; unfold within; rewrite 2 S_INR; lra.
Qed.

(** The angle from the other axis that the shorter word must reach. *)
Lemma shorter_angle delta s theta : 0 < delta <= PI / 2 -> 0 <= theta <= PI ->
  within delta (S (S s)) theta -> exists phi,
  0 <= phi <= PI /\ within delta (S s) phi /\ 0 <= gram (cos delta) (cos theta) (cos phi).
Proof.
  intros Hd Ht W; unfold gram; destruct s as [| [| s]]; unfold within in *.
  - exists 0; rewrite W, cos_0; lra.
  - exists delta; repeat split; try lra; simpl in W.
    assert (C : cos (2 * delta) <= cos theta) by (apply cos_le; lra).
    rewrite cos_2a_cos in C; pose proof (COS_bound theta); nra.
  - exists (Rabs (theta - delta)); rewrite !S_INR in *; pose proof (pos_INR s).
    assert (C : cos (Rabs (theta - delta)) = cos (theta - delta))
      by (unfold Rabs; destruct (Rcase_abs _); now rewrite ?cos_neg).
    rewrite C, cos_minus; repeat split; try (split_Rabs; nra).
    right; ring [(sin_squared theta) (sin_squared delta)].
Qed.

Lemma count_is_reached s : forall u w X, acute u w -> in_SO3 X ->
  within (angle u w) (S s) (angle u (X @ rightmost u w (S s))) -> product (turn u) (turn w) (S s) X.
Proof.
  induction s as [| s IH]; intros u w X Huw HX W; pose proof Huw as (Hu & Hw & _).
  - apply angle_zero in W; auto with rotations; destruct (stabiliser u w Huw X HX W) as [t ->].
    destruct (turn_at_positive_time u 1 t Hu R1_neq_R0) as (r & ? & ->).
    exists r, I3; now rewrite mul_I_r, Rmult_1_l.
  - rewrite rightmost_next in W; set (v := rightmost w u (S s)) in *.
    assert (Hv : is_unit (X @ v)) by (unfold v; auto with rotations).
    apply shorter_angle in W as (phi & ? & W & G); [| now apply acute_angle | apply angle_bound].
    rewrite !cos_angle in G by assumption.
    destruct (gram_point u w Huw _ _ G) as (y & Hy & height & other).
    destruct (transport u w Huw y (X @ v) Hy Hv height) as [t' carried].
    destruct (turn_at_positive_time u 1 t' Hu R1_neq_R0) as (t & ? & E).
    rewrite E, Rmult_1_l in carried; exists t, (transpose (turn u t) ** X).
    rewrite cancel_r by auto with rotations; repeat split; auto.
    apply IH; auto with rotations; fold v.
    rewrite act_mul, <- carried, <- act_mul, (proj1 (turn_rotation u t Hu)), act_I.
    now rewrite angle_comm, (angle_is w y phi).
Qed.

Theorem reach_holds : reach.
Proof.
  intros u w X [| s] Huw HX ?; [lia |]; split; [now apply nothing_shorter | now apply count_is_reached].
Qed.

(** ** The condition by parity *)

Lemma INR_1 : INR 1 = 1.
Proof. reflexivity. Qed.

Lemma INR_twice k : INR (2 * k) = 2 * INR k.
Proof. rewrite mult_INR; simpl; ring. Qed.

Lemma odd_of_odd k : Nat.odd (2 * k + 1) = true.
Proof. now rewrite Nat.add_comm, Nat.odd_add_mul_2. Qed.

Lemma odd_of_even k : Nat.odd (2 * k + 2) = false.
Proof. now rewrite Nat.add_comm, Nat.odd_add_mul_2. Qed.

Lemma by_parity s : (1 <= s)%nat -> exists k, s = (2 * k + 1)%nat \/ s = (2 * k + 2)%nat.
Proof. destruct s; [lia |]; destruct (Nat.Even_or_Odd s) as [[k] | [k]]; exists k; lia. Qed.

Lemma within_long delta s theta : (3 <= s)%nat -> within delta s theta = (theta <= (INR s - 1) * delta).
Proof. destruct s as [| [| [| s]]]; easy || lia. Qed.

Lemma odd_reach u w X k : acute u w -> in_SO3 X ->
  product (turn u) (turn w) (2 * k + 1) X <-> angle u (X @ u) <= INR k * (2 * angle u w).
Proof.
  intros Huw HX; rewrite (reach_holds u w X _ Huw HX) by lia; unfold rightmost; rewrite odd_of_odd.
  pose proof (angle_bound u (X @ u)); destruct k; [simpl; lra |].
  rewrite within_long, plus_INR, INR_twice, INR_1 by lia; lra.
Qed.

Lemma even_reach u w X k : acute u w -> in_SO3 X -> product (turn u) (turn w) (2 * k + 2) X <->
  Rabs (angle u (X @ w) - angle u w) <= INR k * (2 * angle u w).
Proof.
  intros Huw HX; rewrite (reach_holds u w X _ Huw HX) by lia; unfold rightmost; rewrite odd_of_even.
  pose proof (angle_bound u (X @ w)); pose proof (angle_bound u w).
  destruct k; [simpl; split_Rabs; lra |].
  rewrite within_long, plus_INR, INR_twice, (S_INR k) by lia; pose proof (pos_INR k); simpl INR.
  split; split_Rabs; nra.
Qed.

Lemma ceiling_le x d n : 0 < d -> (ceiling (x / d) <= n)%nat <-> x <= INR n * d.
Proof.
  intros Hd; unfold ceiling; replace x with (x / d * d) at 2 by (field; lra).
  set (y := x / d); destruct (archimed (- y)); rewrite INR_IZR_INZ; split; intros L.
  - assert (B : (1 - up (- y) <= Z.of_nat n)%Z) by lia; apply IZR_le in B; rewrite minus_IZR in B; nra.
  - assert (- up (- y) < Z.of_nat n)%Z; [apply lt_IZR; rewrite opp_IZR; nra | lia].
Qed.

Theorem count_formula_holds : count_formula.
Proof.
  intros a b X Hab HX; pose proof (acute_swap a b Hab) as Hba; destruct (acute_angle a b Hab).
  unfold count; cbv beta zeta.
  set (aa := ceiling (angle a _ / _)); set (bb := ceiling (angle b _ / _)).
  set (ab := ceiling (Rabs (angle a _ - _) / _)); set (ba := ceiling (Rabs (angle b _ - _) / _)).
  assert (odd : forall k, factors (turn a) (turn b) X (2 * k + 1) <-> (aa <= k \/ bb <= k)%nat).
  { intros k; unfold factors, aa, bb; rewrite !odd_reach, !ceiling_le, (angle_comm b a) by (auto; lra).
    intuition lia. }
  assert (even : forall k, factors (turn a) (turn b) X (2 * k + 2) <-> (ab <= k \/ ba <= k)%nat).
  { intros k; unfold factors, ab, ba; rewrite !even_reach, !ceiling_le, (angle_comm b a) by (auto; lra).
    intuition lia. }
  clearbody aa bb ab ba; split.
  - set (n := min _ _); destruct (by_parity n) as [k [E | E]]; [lia | |]; rewrite E, ?odd, ?even; lia.
  - intros m Hm; destruct (by_parity m (proj1 Hm)) as [k [-> | ->]]; rewrite ?odd, ?even in Hm; lia.
Qed.

Lemma least_iff (P Q : nat -> Prop) n : (forall m, P m <-> Q m) -> least P n -> least Q n.
Proof. firstorder. Qed.

Lemma least_unique P m n : least P m -> least P n -> m = n.
Proof. intros [] []; apply Nat.le_antisymm; auto. Qed.
