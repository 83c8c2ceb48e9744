(** * Section 4: the words (31) and (32) for the paper's pair, as corrected and as printed *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Frames Count Generators Sequences Main Laws Words.

Lemma paper_independent rho : independent Z1 (Z2 rho) /\ independent (Z2 rho) Z1.
Proof.
  split; (split; [| split]; [unfold in_so3; by_entries .. |]); intros a b E; components;
    injection E; intros; split; nra.
Qed.

Lemma paper_speeds rho : speed Z1 = 1 /\ speed (Z2 rho) = sqrt (1 + rho ^ 2).
Proof. unfold speed; split; [rewrite <- sqrt_1 |]; f_equal; components; field. Qed.

Lemma odd_region rho n X : in_region rho (2 * n + 3) X -> word_31 rho (PI / sqrt (1 + rho ^ 2)) n X.
Proof.
  intros (HX & fewest & _ & P).
  assert (odd : Nat.odd (2 * n + 3) = true) by now rewrite Nat.add_comm, Nat.odd_add_mul_2.
  rewrite odd in P; apply words_of_half_turns in P; [| apply paper_independent | easy | lia | easy].
  destruct (paper_speeds rho) as [S1 S2]; unfold rightmost in P.
  rewrite odd, S1, S2, Nat.add_sub in P; now replace (PI / 1) with PI in P by field.
Qed.

Lemma even_region rho n X : in_region rho (2 * n + 4) X -> word_32 rho (PI / sqrt (1 + rho ^ 2)) n X.
Proof.
  intros (HX & fewest & _ & P).
  assert (even : Nat.odd (2 * n + 4) = false) by now rewrite Nat.add_comm, Nat.odd_add_mul_2.
  rewrite even in P; apply words_of_half_turns in P; [| apply paper_independent | easy | lia |].
  - destruct (paper_speeds rho) as [S1 S2]; unfold rightmost in P; rewrite even, S1, S2 in P.
    replace (2 * n + 4 - 3)%nat with (2 * n + 1)%nat in P by lia; now replace (PI / 1) with PI in P by field.
  - eapply least_iff; [| exact fewest]; split; apply factors_swap.
Qed.

(** ** At rho = sqrt 3 the axes are PI / 6 apart, and the time PI makes a full turn *)

Notation rho := (sqrt 3).

Lemma rho_facts : rho <> 0 /\ 1.7 < rho < 1.8 /\ sqrt (1 + rho ^ 2) = 2.
Proof.
  pose proof (sqrt_sqrt 3 ltac:(lra)); pose proof (sqrt_pos 3); repeat split; try nra.
  replace (1 + _) with (2 * 2) by lra; apply sqrt_square; lra.
Qed.

Lemma sixth : delta_of rho = PI / 6.
Proof.
  destruct rho_facts as (_ & ? & E); pose proof PI_RGT_0; unfold delta_of.
  rewrite E, Rabs_right, <- cos_PI6 by lra; apply acos_cos; lra.
Qed.

Lemma full_turn : expm (Z2 rho) PI = I3.
Proof.
  unfold expm; cbv zeta; rewrite (proj2 (paper_speeds rho)), (proj2 (proj2 rho_facts)), sin_2PI, cos_2PI.
  generalize (Z2 rho); intros; take_apart; components; each; field.
Qed.

Lemma Z1_add s t : expm Z1 s ** expm Z1 t = expm Z1 (s + t).
Proof. rewrite Z1_axis, !expm_turn, turn_add by (apply pole_unit || lra); f_equal; ring. Qed.

Notation words X := (factors (turn pole) (turn (second rho)) X).

(** The half-turn about a unit vector that has the cosine p with each axis. *)
Lemma symmetric_target p : 0 <= p <= 3 / 4 -> exists X, in_SO3 X /\
  (forall s, words X s -> ends_with (expm Z1) (expm (Z2 rho)) X s) /\ forall k,
  (words X (2 * k + 1) <-> acos (2 * p * p - 1) <= INR k * (PI / 3)) /\
  (words X (2 * k + 2) <-> Rabs (acos (2 * p * p - rho / 2) - PI / 6) <= INR k * (PI / 3)).
Proof.
  intros Hp; destruct rho_facts as (Hrho & ? & _); pose proof (paper_acute rho Hrho) as Hab.
  pose proof (acute_swap _ _ Hab) as Hba; pose proof Hab as (Ha & Hb & _).
  assert (apart : angle pole (second rho) = PI / 6) by now rewrite paper_angle, sixth.
  assert (C : dot pole (second rho) = rho / 2) by now rewrite <- cos_angle, apart, cos_PI6.
  destruct (gram_point _ _ Hab p p) as (v & Hv & va & vb).
  { rewrite C; unfold gram; pose proof (sqrt_sqrt 3 ltac:(lra)); assert (0 <= p * p <= 9 / 16); nra. }
  destruct (half_turn_about v) as (X & HX & E); [rewrite Hv; lra |]; exists X; split; [easy |].
  set (odd k := acos (2 * p * p - 1) <= INR k * (PI / 3)).
  set (even k := Rabs (acos (2 * p * p - rho / 2) - PI / 6) <= INR k * (PI / 3)).
  assert (both : forall k, let (F, G) := (turn pole, turn (second rho)) in
    (product F G (2 * k + 1) X <-> odd k) /\ (product G F (2 * k + 1) X <-> odd k) /\
    (product F G (2 * k + 2) X <-> even k) /\ (product G F (2 * k + 2) X <-> even k)).
  { intros k; rewrite !odd_reach, !even_reach, (angle_comm (second rho) pole), apart by assumption.
    unfold angle; rewrite !E, Hv, !(dot_comm v), va, vb, Ha, Hb, (dot_comm (second rho)), C.
    replace (2 * p * p / 1) with (2 * p * p) by field; now replace (2 * (PI / 6)) with (PI / 3) by field. }
  cbv beta iota in both; unfold odd, even in both; split.
  2: { intros k; specialize (both k); assert (1 <= 2 * k + 1 /\ 1 <= 2 * k + 2)%nat by lia; unfold factors; tauto. }
  intros s [one P]; split; [easy |]; pose proof (Z2_turns rho Hrho) as S2.
  destruct (by_parity s one) as [j [-> | ->]]; specialize (both j).
  - rewrite odd_of_odd, (same_products _ _ _ _ _ _ Z1_turns S2); tauto.
  - rewrite odd_of_even, (same_products _ _ _ _ _ _ S2 Z1_turns); tauto.
Qed.

Lemma acos_beyond a x : 0 <= a <= PI -> -1 <= x < cos a -> a < acos x.
Proof. intros; pose proof (acos_bound x); pose proof (COS_bound a); apply cos_lt; rewrite ?cos_acos; lra. Qed.

(** Each value of either subgroup is a factor with a positive time. *)
Lemma one_more_factor F H F' s t Y : same_turns F F' -> product H F' s Y -> product F' H (S s) (F t ** Y).
Proof. intros [C _] P; destruct (C t) as (r & ? & ->); now exists r, Y. Qed.

Theorem odd_words_holds : odd_words.
Proof.
  split; [intros; now apply odd_region |]; destruct rho_facts as (Hrho & ? & _); pose proof PI_RGT_0.
  destruct (symmetric_target (1 / 2)) as (X & HX & ends & W); [lra |].
  replace (acos (_ - 1)) with (PI - PI / 3) in W
    by (rewrite <- (acos_cos (PI / 3)), <- acos_opp, cos_PI3 by lra; f_equal; lra).
  pose proof (acos_beyond (PI / 2) (2 * (1 / 2) * (1 / 2) - rho / 2)) as far; rewrite cos_PI2 in far.
  assert (fewest : least (words X) 5).
  { split; [apply (W 2%nat); simpl; lra |]; intros m P.
    destruct (by_parity m (proj1 P)) as [[| [| k]] [-> | ->]]; try lia; apply W in P; simpl INR in P; split_Rabs; lra. }
  exists X; split; [split; [easy | split; [now apply MIN_is_least | apply ends, fewest]] |].
  intros (t1 & t2 & ts & E); cbn [chain Nat.mul Nat.add] in E; rewrite full_turn, !mul_I_r, Z1_add in E.
  enough (5 <= 3)%nat by lia; apply fewest; split; [lia | left]; rewrite E, <- (mul_I_r (expm Z1 (PI + ts))).
  repeat (apply one_more_factor; [apply Z1_turns || now apply Z2_turns |]); reflexivity.
Qed.

Theorem even_words_holds : even_words.
Proof.
  split; [intros; now apply even_region |]; destruct rho_facts as (Hrho & ? & _); pose proof PI_RGT_0.
  destruct (symmetric_target (3 / 4)) as (X & HX & ends & W); [lra |]; set (c := 2 * (3 / 4) * (3 / 4)) in W.
  pose proof (acos_beyond (PI / 3) (c - 1)) as same; pose proof (acos_beyond (PI / 3) (c - rho / 2)) as mixed.
  rewrite cos_PI3 in same, mixed; assert (c = 9 / 8) by (unfold c; lra); pose proof (acos_bound (c - rho / 2)).
  assert (acos (c - rho / 2) <= PI / 2) by (apply cos_le; rewrite ?cos_PI2, ?cos_acos; lra).
  assert (fewest : least (words X) 4).
  { split; [apply (W 1%nat); simpl INR; split_Rabs; lra |]; intros m P.
    destruct (by_parity m (proj1 P)) as [[| [| k]] [-> | ->]]; try lia; apply W in P; simpl INR in P; split_Rabs; lra. }
  exists X; split; [split; [easy | split; [now apply MIN_is_least | apply ends, fewest]] |].
  intros (t1 & t2 & ts & E); cbn [chain Nat.mul Nat.add] in E; rewrite full_turn, !mul_I_l, Z1_add in E.
  enough (4 <= 2)%nat by lia; apply fewest; split; [lia | right]; rewrite E, <- (mul_I_r (expm Z1 (t2 + ts))).
  repeat (apply one_more_factor; [apply Z1_turns || now apply Z2_turns |]); reflexivity.
Qed.
