(** * Lemma 3.1 and the Remark *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Count.

(** The angle between the paper's axes. *)
Definition delta_of rho := acos (Rabs rho / sqrt (1 + rho ^ 2)).

Lemma root_facts rho : 0 < sqrt (1 + rho ^ 2) /\ sqrt (1 + rho ^ 2) * sqrt (1 + rho ^ 2) = 1 + rho ^ 2.
Proof. split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; nra. Qed.

Lemma delta_legs rho : let r := sqrt (1 + rho ^ 2) in
  cos (delta_of rho) = Rabs rho / r /\ sin (delta_of rho) = 1 / r.
Proof.
  destruct (root_facts rho) as [positive square]; intros r; fold r in positive, square.
  assert (E : Rabs rho * Rabs rho + 1 * 1 = r * r) by (split_Rabs; lra).
  pose proof (direction 1 (Rabs rho) r positive E) as D; unfold atan2 in D.
  destruct (Rle_dec 0 1); [| lra]. now rewrite E, sqrt_square, Rmult_1_l in D by lra.
Qed.

Section Sequences.
Variable rho : R.
Hypothesis Hrho : rho <> 0.
Notation delta := (delta_of rho).

Lemma delta_facts : 0 < delta < PI / 2 /\ 0 < sin delta /\ 0 < cos delta /\ Rabs rho = cos delta / sin delta.
Proof.
  destruct (delta_legs rho) as [C S], (root_facts rho) as [positive _].
  pose proof (Rabs_pos_lt rho Hrho); pose proof PI_RGT_0.
  assert (0 < cos delta) by (rewrite C; now apply Rdiv_lt_0_compat).
  assert (HS : 0 < sin delta) by (rewrite S; apply Rdiv_lt_0_compat; lra).
  assert (0 <= delta <= PI) by apply acos_bound.
  repeat split; auto.
  - destruct (Req_dec delta 0) as [E |]; [rewrite E, sin_0 in HS |]; lra.
  - apply cos_lt; rewrite ?cos_PI2; lra.
  - rewrite C, S; field; lra.
Qed.

Lemma weight : 1 / (1 + rho ^ 2) = sin delta * sin delta.
Proof.
  destruct (delta_legs rho) as [_ ->], (root_facts rho) as [? square].
  rewrite <- square at 1; field; lra.
Qed.

Lemma root_is_sine a : 0 <= a <= PI -> sqrt (1 - (- cos a) ^ 2) = sin a.
Proof.
  intros; rewrite <- (sqrt_square (sin a)), sin_squared by (apply sin_ge_0; lra); f_equal; ring.
Qed.

Lemma f_of_cosine a : 0 <= a <= PI -> f_of rho (- cos a) = - cos (a + delta) / cos delta.
Proof.
  intros; destruct delta_facts as (_ & ? & ? & E); unfold f_of.
  rewrite root_is_sine, E, cos_plus by assumption; field; lra.
Qed.

Lemma spans_rise j k : (j <= k)%nat -> 0 <= INR j * (2 * delta) <= INR k * (2 * delta).
Proof. intros L; apply le_INR in L; pose proof (pos_INR j); destruct delta_facts; nra. Qed.

Lemma z_closed k : INR (pred k) * (2 * delta) <= PI -> z rho k = - cos (INR k * (2 * delta)).
Proof.
  induction k as [| k IH]; [intros; simpl; rewrite Rmult_0_l, cos_0; ring |]; simpl pred; intros range.
  pose proof (spans_rise (pred k) k (Nat.le_pred_l k)); destruct delta_facts as (_ & ? & ? & _).
  cbn [z]; rewrite IH, f_of_cosine, S_INR, Rmult_plus_distr_r, Rmult_1_l by lra.
  replace (2 * rho ^ 2 / _) with (2 - 2 * (1 / (1 + rho ^ 2))) by (field; nra).
  rewrite weight, !cos_plus, cos_2a_cos, sin_2a, sin_squared; field; lra.
Qed.

Lemma z_within k : INR k * (2 * delta) <= PI -> z rho k = - cos (INR k * (2 * delta)).
Proof. intros; apply z_closed; pose proof (spans_rise (pred k) k (Nat.le_pred_l k)); lra. Qed.

Lemma f_closed k : INR k * (2 * delta) <= PI -> f rho k = - cos (INR k * (2 * delta) + delta) / cos delta.
Proof. intros; unfold f; pose proof (spans_rise k k (le_n k)); rewrite z_within, f_of_cosine; lra. Qed.

Lemma f_below_one k : INR k * (2 * delta) < PI -> f rho k < 1 <-> INR (S k) * (2 * delta) < PI.
Proof.
  intros; rewrite f_closed, S_INR, Rmult_plus_distr_r by lra; pose proof (spans_rise k k (le_n k)).
  destruct delta_facts as (? & _ & ? & _); set (a := INR k * _) in *.
  assert (E : - cos (a + delta) = - cos (a + delta) / cos delta * cos delta) by (field; lra).
  transitivity (cos (PI - delta) < cos (a + delta)); [rewrite Rtrigo_facts.cos_pi_minus; split; nra |].
  destruct (Rle_dec (a + delta) PI); [rewrite cos_lt; lra |].
  rewrite <- (cos_reflected (a + delta)), cos_lt; lra.
Qed.

Definition last_index k := INR k * (2 * delta) < PI <= INR (S k) * (2 * delta).

Lemma last_index_exists : exists k, last_index k.
Proof.
  destruct delta_facts as [? _]; assert (positive : 0 < 2 * delta) by lra.
  pose proof (fun n => ceiling_le PI _ n positive) as spans; destruct (ceiling _) as [| k].
  - specialize (proj1 (spans 0%nat) (le_n 0)); simpl; lra.
  - exists k; split; [apply Rnot_le_lt |]; rewrite <- spans; lia.
Qed.

Lemma last_is_kbar k : last_index k -> is_kbar rho k.
Proof.
  intros [below above]; split; [apply Rnot_lt_le; rewrite f_below_one; lra |].
  intros j Hj; apply Nat.nlt_ge; intros L; apply Rle_not_lt in Hj; apply Hj.
  pose proof (spans_rise _ _ L); pose proof (spans_rise j (S j) (Nat.le_succ_diag_r j)).
  apply f_below_one; lra.
Qed.

Lemma kbar_is_last k : is_kbar rho k -> last_index k.
Proof.
  intros Hk; destruct last_index_exists as [j Hj].
  now rewrite (least_unique _ _ _ Hk (last_is_kbar j Hj)).
Qed.

Lemma up_to_kbar kbar k : is_kbar rho kbar -> (k <= kbar)%nat -> 0 <= INR k * (2 * delta) < PI.
Proof. intros Hk L; destruct (kbar_is_last _ Hk); pose proof (spans_rise _ _ L); lra. Qed.

Lemma z_one : z rho 1 = - cos (2 * delta).
Proof. destruct delta_facts; rewrite z_within; simpl INR; rewrite ?Rmult_1_l; lra. Qed.

Lemma beta_value : acos (- z rho 1) = 2 * delta.
Proof. destruct delta_facts; rewrite z_one, Ropp_involutive; apply acos_cos; lra. Qed.

(** The program's pair is z and the root of (13). *)
Lemma run_closed k : run rho k =
  (- cos (INR k * (2 * delta)), sin delta / cos delta * sin (INR k * (2 * delta))).
Proof.
  destruct delta_facts as (_ & ? & ? & _); unfold run; cbv zeta; rewrite weight.
  induction k as [| k IH]; [simpl; rewrite Rmult_0_l, cos_0, sin_0; f_equal; ring |].
  change (Nat.iter (S k) ?g ?x) with (g (Nat.iter k g x)); rewrite IH.
  rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, cos_plus, sin_plus, cos_2a_cos, sin_2a.
  unfold Code.step, fst, snd; f_equal; field [(sin_squared delta)]; lra.
Qed.

End Sequences.

Theorem lemma_3_1_holds : lemma_3_1.
Proof.
  intros rho Hrho; destruct (last_index_exists rho Hrho) as [kbar last].
  pose proof (last_is_kbar rho Hrho kbar last) as Hk; exists kbar; repeat split.
  - destruct kbar; [destruct last, (delta_facts rho Hrho); simpl in *; lra | lia].
  - intros k L; pose proof (up_to_kbar rho Hrho kbar k Hk L); rewrite z_within by (auto; lra).
    set (a := INR k * _); pose proof (COS_bound a); split_Rabs; lra.
  - intros k L; apply Rnot_le_lt; intros above; apply Hk in above; lia.
  - apply Rle_ge, Hk.
Qed.

Theorem remark_holds : remark.
Proof.
  intros rho kbar k Hrho Hk L; rewrite beta_value by assumption; apply z_closed; [easy |].
  apply Rlt_le, (up_to_kbar rho Hrho kbar); [easy | lia].
Qed.

Theorem computed_sequences_holds : computed_sequences.
Proof.
  intros rho kbar k Hrho Hk; rewrite run_closed by assumption; unfold fst, snd; split; intros L.
  - now rewrite (remark_holds rho kbar k), beta_value.
  - pose proof (up_to_kbar rho Hrho kbar k Hk L); destruct (delta_facts rho Hrho) as (_ & _ & ? & _).
    rewrite f_closed, cos_plus by (auto; lra); field; lra.
Qed.
