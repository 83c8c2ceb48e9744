(** * Lemma 3.2 and Theorem 3.3 *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Frames Count Generators Sequences.

Lemma highest_facts rho h kbar : z rho 0 < h -> let k := highest rho h kbar in
  (k <= kbar)%nat /\ z rho k < h /\ ((k < kbar)%nat -> h <= z rho (S k)).
Proof.
  intros start; induction kbar as [| j (? & ? & next)]; cbn [highest]; [repeat split; auto; lia |].
  destruct (Rlt_dec _ h); cbv zeta; repeat split; auto; try lia; intros _.
  destruct (Nat.eq_dec (highest rho h j) j) as [-> |]; [lra | apply next; lia].
Qed.

Definition pole := Vector 0 0 1.

Lemma pole_unit : is_unit pole.
Proof. unfold pole; components; ring. Qed.

Lemma Z1_turns : same_turns (expm Z1) (turn pole).
Proof. rewrite Z1_axis; apply same_turns_expm; [apply pole_unit | lra]. Qed.

Section Paper.
Variable rho : R.
Hypothesis Hrho : rho <> 0.
Notation delta := (delta_of rho).

(** The axis of Z2, in the sense that makes an acute angle with the pole. *)
Definition second := Vector (sign rho * sin delta) 0 (cos delta).

Lemma sign_facts : (sign rho = 1 \/ sign rho = -1) /\ rho = sign rho * (cos delta / sin delta).
Proof.
  destruct (delta_facts rho Hrho) as (_ & _ & _ & <-); unfold sign.
  destruct (Rlt_dec 0 rho); [| destruct (Rlt_dec rho 0)]; split_Rabs; lra.
Qed.

Lemma paper_acute : acute pole second.
Proof.
  destruct (delta_facts rho Hrho) as (_ & ? & ? & _); pose proof (sin_squared delta).
  unfold acute, pole, second; components; destruct sign_facts as [[-> | ->] _]; nra.
Qed.

Lemma paper_angle : angle pole second = delta.
Proof. apply angle_is; [apply acos_bound | unfold pole, second; components; ring]. Qed.

Lemma Z2_second : exists c, c <> 0 /\ Z2 rho = c *: hat second.
Proof.
  destruct (delta_facts rho Hrho) as (_ & ? & _), sign_facts as [either E].
  exists (- / (sign rho * sin delta)); unfold second; split.
  - apply Ropp_neq_0_compat, Rinv_neq_0_compat; nra.
  - rewrite <- Z2_axis by nra; f_equal; rewrite E at 1; destruct either as [-> | ->]; field; lra.
Qed.

Lemma Z2_turns : same_turns (expm (Z2 rho)) (turn second).
Proof. destruct Z2_second as (c & ? & ->); apply same_turns_expm; [apply paper_acute | easy]. Qed.

Section Target.
Variable X : matrix.
Hypothesis HX : in_SO3 X.
Notation A := (angle pole (X @ pole)).
Notation B := (angle second (X @ pole)).
Notation ends := (ends_with (expm Z1) (expm (Z2 rho)) X).

Lemma ends_odd k : ends (2 * k + 1) <-> A <= INR k * (2 * delta).
Proof.
  unfold ends_with; rewrite odd_of_odd, (same_products _ _ _ _ _ _ Z1_turns Z2_turns).
  rewrite odd_reach, paper_angle by auto using paper_acute; intuition lia.
Qed.

Lemma ends_even k : ends (2 * k + 2) <-> Rabs (B - delta) <= INR k * (2 * delta).
Proof.
  unfold ends_with; rewrite odd_of_even, (same_products _ _ _ _ _ _ Z2_turns Z1_turns).
  rewrite even_reach, (angle_comm second pole), paper_angle by auto using paper_acute, acute_swap.
  intuition lia.
Qed.

Lemma target_facts : 0 <= A <= PI /\ 0 <= B <= PI /\ A <= delta + B /\ delta + A + B <= 2 * PI /\
  cos A = entry X 3 3 /\ cos B = sign rho * sin delta * entry X 1 3 + cos delta * entry X 3 3.
Proof.
  destruct paper_acute as (Ha & Hb & _); pose proof (keeps_unit X pole HX Ha) as Hy.
  pose proof (triangle_inequality _ _ _ Ha Hb Hy) as T; pose proof (perimeter _ _ _ Ha Hb Hy) as P.
  rewrite paper_angle in T, P; rewrite !cos_angle by assumption.
  do 2 (split; [apply angle_bound |]); do 2 (split; [lra |]).
  unfold pole, second; split; components; ring.
Qed.

(** Above the circle at the height z k, no word has fewer than 2k + 2 factors. *)
Lemma beyond k s : INR k * (2 * delta) < A -> ends s ->
  (2 * k + 2 <= s)%nat /\ (s = (2 * k + 2)%nat -> ends (2 * k + 2)).
Proof.
  intros above E; split; [| now intros <-]; destruct target_facts as (_ & _ & ? & _).
  apply Nat.nlt_ge; intros short; destruct (by_parity s (proj1 E)) as [j [-> | ->]].
  - apply ends_odd in E; pose proof (spans_rise rho Hrho j k ltac:(lia)); lra.
  - apply ends_even in E; pose proof (spans_rise rho Hrho (S j) k ltac:(lia)) as L.
    rewrite S_INR in L; split_Rabs; lra.
Qed.

(** Between two circles, one test decides between 2k + 2 and 2k + 3. *)
Lemma in_band k : INR k * (2 * delta) < A <= INR (S k) * (2 * delta) ->
  (ends (2 * k + 2) -> least ends (2 * k + 2)) /\ (~ ends (2 * k + 2) -> least ends (2 * k + 3)).
Proof.
  intros [above below]; split; intros test; split; auto.
  - intros s E; now apply beyond.
  - replace (2 * k + 3)%nat with (2 * S k + 1)%nat by lia; now apply ends_odd.
  - intros s E; destruct (beyond k s above E); destruct (Nat.eq_dec s (2 * k + 2)); [tauto | lia].
Qed.

Lemma above_circle k : INR k * (2 * delta) <= PI -> z rho k < - entry X 3 3 <-> INR k * (2 * delta) < A.
Proof.
  intros; destruct target_facts as (? & _ & _ & _ & <- & _); pose proof (spans_rise rho Hrho k k (le_n k)).
  rewrite z_within, <- (cos_lt _ A) by (auto; lra); lra.
Qed.

(** The test (22). Past the North Pole it rests on the bound on the triangle's perimeter. *)
Lemma plane_test k : (1 <= k)%nat -> INR k * (2 * delta) < A ->
  sign rho * entry X 1 3 >= - Rabs rho * (entry X 3 3 + f rho k) <-> ends (2 * k + 2).
Proof.
  intros one above; destruct target_facts as (? & ? & _ & ? & _ & CB).
  destruct (delta_facts rho Hrho) as (? & ? & ? & ->); pose proof (spans_rise rho Hrho 1 k one) as L.
  rewrite ends_even, f_closed by (auto; lra); simpl INR in L; set (a := INR k * _) in *.
  set (bound := - _ * _).
  assert (cos B - cos (a + delta) = sin delta * (sign rho * entry X 1 3 - bound))
    by (unfold bound; rewrite CB; field; lra).
  transitivity (cos (a + delta) <= cos B); [split; nra |].
  destruct (Rle_dec (a + delta) PI); [| rewrite <- (cos_reflected (a + delta))];
    rewrite cos_le by lra; split_Rabs; lra.
Qed.

Lemma two_factor_test : entry X 1 3 = rho * (- entry X 3 3 + 1) <-> ends (2 * 0 + 2).
Proof.
  destruct target_facts as (_ & ? & _ & _ & _ & CB), (delta_facts rho Hrho) as (? & ? & _).
  destruct sign_facts as [either E]; rewrite ends_even; simpl INR; set (plane := rho * _).
  assert (D : cos B - cos delta = sign rho * sin delta * (entry X 1 3 - plane)).
  { unfold plane; rewrite CB; set (e := sign rho) in *; set (d := delta) in *; clearbody e d.
    rewrite E; destruct either as [-> | ->]; field; lra. }
  transitivity (cos B = cos delta); [destruct either as [S | S]; rewrite S in D; split; nra |].
  rewrite cos_eq by lra; split_Rabs; lra.
Qed.

Lemma order_is_least kbar : is_kbar rho kbar -> least ends (order rho kbar X).
Proof.
  intros Hk; destruct target_facts as (? & _ & _ & _ & CA & _), (delta_facts rho Hrho) as (? & _).
  pose proof (above_circle 0) as circle0; pose proof (above_circle 1) as circle1.
  pose proof (COS_bound A); simpl INR in *; change (z rho 0) with (-1) in circle0.
  unfold order; destruct (Req_EM_T _ 1); [| destruct (Rle_dec _ _)].
  - split; [apply (ends_odd 0); simpl INR; lra | now intros s []].
  - destruct (in_band 0) as [two three]; [simpl INR; lra |]; pose proof two_factor_test.
    destruct (Req_EM_T _ _); [apply two | apply three]; tauto.
  - destruct (highest_facts rho (- entry X 3 3) kbar) as (L & above & below); [simpl z; lra |].
    cbv zeta; set (k := highest _ _ _) in *; pose proof (up_to_kbar rho Hrho kbar k Hk L).
    apply above_circle in above; [| lra].
    assert (band : A <= INR (S k) * (2 * delta)).
    { destruct (Nat.eq_dec k kbar) as [-> |]; [destruct (kbar_is_last rho Hrho kbar Hk); lra |].
      pose proof (up_to_kbar rho Hrho kbar (S k) Hk ltac:(lia)); pose proof (above_circle (S k)).
      specialize (below ltac:(lia)); lra. }
    assert (one : (1 <= k)%nat) by (destruct k; [simpl INR in band; lra | lia]).
    destruct (in_band k) as [even odd]; [easy |]; pose proof (plane_test k one above).
    destruct (Rge_dec _ _); [apply even | apply odd]; tauto.
Qed.

End Target.

(** ** Swapping the axes *)

Lemma T_tilde_facts : let T := T_tilde rho in let r := sqrt (1 + rho ^ 2) in orthogonal T /\
  conjugate T (Z2 rho) = - r *: Z1 /\ conjugate T Z1 = - / r *: Z2 rho.                (* (27), (28) *)
Proof.
  destruct (root_facts rho) as [positive square]; unfold T_tilde, orthogonal; cbv zeta.
  set (r := sqrt _) in *; clearbody r; assert (E : rho * rho = r * r - 1) by lra.
  repeat split; components; each; field [E]; lra.
Qed.

Lemma same_turns_scaled c d u : c <> 0 -> d <> 0 -> is_unit u -> same_turns (expm (c *: d *: hat u)) (turn u).
Proof.
  intros; replace (c *: _) with (c * d *: hat u) by (clear; by_entries).
  apply same_turns_expm; [easy | now apply Rmult_integral_contrapositive_currified].
Qed.

Lemma swapped X s : ends_with (expm (Z2 rho)) (expm Z1) X s <->
  ends_with (expm Z1) (expm (Z2 rho)) (conjugate (T_tilde rho) X) s.
Proof.
  destruct T_tilde_facts as (HT & E2 & E1), (root_facts rho) as [positive _].
  pose proof (Rinv_0_lt_compat _ positive).
  assert (S1 : same_turns (expm (conjugate (T_tilde rho) (Z2 rho))) (turn pole)).
  { rewrite E2, Z1_axis; apply same_turns_scaled; try lra; apply pole_unit. }
  assert (S2 : same_turns (expm (conjugate (T_tilde rho) Z1)) (turn second)).
  { rewrite E1; destruct Z2_second as (c & ? & ->); apply same_turns_scaled; try lra; apply paper_acute. }
  unfold ends_with; destruct (Nat.odd s); rewrite (conjugate_products _ _ _ s X HT).
  - now rewrite (same_products _ _ _ _ _ _ S1 S2), (same_products _ _ _ _ _ _ Z1_turns Z2_turns).
  - now rewrite (same_products _ _ _ _ _ _ S2 S1), (same_products _ _ _ _ _ _ Z2_turns Z1_turns).
Qed.

End Paper.

Lemma either_end F H X s : factors F H X s <-> ends_with F H X s \/ ends_with H F X s.
Proof. unfold factors, ends_with; destruct (Nat.odd s); tauto. Qed.

Theorem paper_count_holds : paper_count.
Proof.
  intros rho X Hrho HX; split; [apply paper_angle |].
  eapply least_iff; [| apply (count_formula_holds _ _ X (paper_acute rho Hrho) HX)].
  intros s; symmetry; apply same_factors; [apply Z1_turns | now apply Z2_turns].
Qed.

Theorem isotropy_holds : isotropy.
Proof.
  intros X HX keeps; destruct (stabiliser _ _ (paper_acute 1 R1_neq_R0) X HX) as [t ->].
  - clear HX; unfold pole; take_apart; components; injection keeps; intros; f_equal; lra.
  - apply Z1_turns.
Qed.

Theorem crossing_holds : crossing.
Proof.
  intros rho k X s Hrho HX range above E; rewrite beta_value in range by assumption.
  apply (beyond rho Hrho X HX k s); [now apply above_circle | easy].
Qed.

Theorem one_factor_holds : one_factor.
Proof.
  intros rho X HX top; split; [| now intros m []].
  pose proof (last_column X HX) as column; cbv beta iota in column; rewrite top in column.
  destruct (isotropy_holds X HX) as (t & ? & ->).
  - clear HX; take_apart; components; f_equal; nra.
  - split; [easy | left]; exists t, I3; now rewrite mul_I_r.
Qed.

Theorem second_height_holds : second_height.
Proof.
  intros rho a b c wide; assert (Hrho : rho <> 0) by (split_Rabs; lra); set (X := _ ** _).
  destruct (delta_facts rho Hrho) as (? & ? & ? & cotangent); pose proof (paper_acute rho Hrho) as Hab.
  assert (P : product (turn (second rho)) (turn pole) 4 X).
  { destruct (Z2_turns rho Hrho) as [C2 _], Z1_turns as [C1 _]; unfold X.
    destruct (C2 a) as (a' & ? & ->), (C1 b) as (b' & ? & ->), (C2 c) as (c' & ? & ->), (C1 0) as (d & ? & E).
    do 2 (eexists _, _; split; [| split; [| reflexivity]]; [assumption |]).
    exists c', (turn pole d ** I3); repeat split; [easy | now exists d, I3 |].
    rewrite <- E, Z1_axis, expm_rodrigues, Rmult_0_r, cos_0, sin_0 by (apply pole_unit || lra).
    generalize (turn (second rho) c'); unfold rodrigues; by_entries. }
  replace (vz _) with (- entry X 3 3) by (generalize X; by_entries); apply Rnot_lt_le; intros above.
  enough (2 * 2 + 2 <= 4)%nat by lia; apply (crossing_holds rho 2%nat X); auto.
  - apply (product_rotation _ _ _ _ (acute_swap _ _ Hab) P).
  - assert (sin (delta_of rho) <= cos (delta_of rho))
      by (replace (cos _) with (Rabs rho * sin (delta_of rho)) by (rewrite cotangent; field; lra); nra).
    assert (2 * delta_of rho <= PI / 2) by (apply cos_le; rewrite ?cos_PI2, ?cos_2a; nra).
    rewrite beta_value by assumption; simpl; lra.
  - split; [lia |]; now apply (same_products _ _ _ _ 4 X (Z2_turns rho Hrho) Z1_turns).
Qed.

Theorem swapping_holds : swapping.
Proof. intros rho X s Hrho; now apply swapped. Qed.

Theorem lemma_3_2_holds : lemma_3_2.
Proof.
  intros rho kbar X s Hrho Hk HX [_ fewest] E.
  apply (least_unique (ends_with (expm Z1) (expm (Z2 rho)) X)); [| now apply order_is_least].
  split; [easy |]; intros m ?; apply fewest, either_end; now left.
Qed.

Theorem theorem_3_3_holds : theorem_3_3.
Proof.
  intros rho kbar X Hrho Hk HX.
  destruct (order_is_least rho Hrho X HX kbar Hk) as [first first_least].
  destruct (order_is_least rho Hrho _ (conjugate_rotation _ X (proj1 (T_tilde_facts rho)) HX) kbar Hk)
    as [other other_least].
  split.
  - apply either_end; apply Nat.min_case; [now left | right; now apply swapped].
  - intros m [E | E]%either_end; [apply first_least in E | apply swapped, other_least in E; auto]; lia.
Qed.
