(** * Turns, and the exponential of a generator *)

Require Import Reals Lra Nsatz.
From Symeuler Require Import Statements Matrices.

Lemma sin_squared t : sin t * sin t = 1 - cos t * cos t.
Proof. pose proof (sin2_cos2 t); unfold Rsqr in *; lra. Qed.

(** [atan2] gives the direction of a point at the distance r. *)
Lemma direction y x r : 0 < r -> x * x + y * y = r * r ->
  cos (atan2 y x) = x / r /\ sin (atan2 y x) = y / r.
Proof.
  intros Hr E; unfold atan2; rewrite E, sqrt_square by lra.
  assert (circle : 1 - (x / r)² = (y / r)²).
  { unfold Rsqr; replace 1 with ((x * x + y * y) / (r * r)) by (rewrite E; field; lra). field; lra. }
  assert (-1 <= x / r <= 1) by (unfold Rsqr in circle; split; nra).
  assert (0 < / r) by now apply Rinv_0_lt_compat.
  destruct (Rle_dec 0 y).
  - rewrite Rmult_1_l, cos_acos, sin_acos, circle, sqrt_Rsqr by (unfold Rdiv; nra). now split.
  - replace (-1 * _) with (- acos (x / r)) by ring.
    rewrite cos_neg, sin_neg, cos_acos, sin_acos, circle, Rsqr_neg, sqrt_Rsqr by (unfold Rdiv in *; nra).
    split; ring.
Qed.

Lemma on_circle y x : x * x + y * y = 1 -> cos (atan2 y x) = x /\ sin (atan2 y x) = y.
Proof. intros; destruct (direction y x 1); lra. Qed.

(** Every angle comes at a positive time, at any speed and in either sense. *)
Lemma positive_time c t : c <> 0 -> exists s, 0 < s /\ cos (c * s) = cos t /\ sin (c * s) = sin t.
Proof.
  intros Hc; pose proof PI_RGT_0.
  destruct (on_circle (sin t) (cos t)) as [C S]; [rewrite sin_squared; ring |].
  set (a := atan2 _ _) in *.
  assert (- PI <= a <= PI).
  { unfold a, atan2; set (x := _ / _); pose proof (acos_bound x); destruct (Rle_dec _ _); lra. }
  destruct (Rlt_dec 0 c).
  - exists ((a + 2 * PI) / c); split; [apply Rdiv_lt_0_compat; lra |].
    replace (c * _) with (a + 2 * PI) by (field; lra).
    rewrite cos_plus, sin_plus, cos_2PI, sin_2PI; lra.
  - exists ((2 * PI - a) / - c); split; [apply Rdiv_lt_0_compat; lra |].
    replace (c * _) with (a - 2 * PI) by (field; lra).
    rewrite cos_minus, sin_minus, cos_2PI, sin_2PI; lra.
Qed.

Definition rodrigues u c s := I3 <+> (s *: hat u) <+> ((1 - c) *: hat u ** hat u).

Lemma speed_hat c u : is_unit u -> speed (c *: hat u) = Rabs c.
Proof.
  intros Hu; unfold speed; rewrite <- sqrt_Rsqr_abs; f_equal; unfold Rsqr.
  transitivity (c * c * dot u u); [take_apart; components; field | rewrite Hu; ring].
Qed.

Lemma expm_rodrigues c u t : is_unit u -> c <> 0 ->
  expm (c *: hat u) t = rodrigues u (cos (c * t)) (sin (c * t)).
Proof.
  intros Hu Hc; unfold expm, rodrigues; cbv zeta; rewrite speed_hat by assumption.
  unfold Rabs; destruct (Rcase_abs c).
  - rewrite <- Ropp_mult_distr_l, cos_neg, sin_neg. take_apart; components; each; field; lra.
  - take_apart; components; each; field; lra.
Qed.

Lemma turn_rodrigues u t : is_unit u -> turn u t = rodrigues u (cos t) (sin t).
Proof.
  intros; unfold turn; rewrite <- (scale_1 (hat u)), expm_rodrigues, Rmult_1_l; auto; lra.
Qed.

Lemma expm_turn c u t : is_unit u -> c <> 0 -> expm (c *: hat u) t = turn u (c * t).
Proof. intros; now rewrite expm_rodrigues, turn_rodrigues. Qed.

Lemma turn_rotation u t : is_unit u -> in_SO3 (turn u t).
Proof.
  intros Hu; rewrite turn_rodrigues by assumption; unfold rodrigues.
  destruct u as [x y h]; pose proof (sin_squared t) as E.
  assert (U : x * x = 1 - y * y - h * h) by (components; lra).
  split; components; each; ring [E U].
Qed.

#[export] Hint Resolve turn_rotation : rotations.

Lemma turn_keeps_height u t v : is_unit u -> dot u (turn u t @ v) = dot u v.
Proof. intros; rewrite turn_rodrigues by assumption; unfold rodrigues; by_entries. Qed.

Lemma half_turn u v : is_unit u -> turn u PI @ v = plus (times (2 * dot u v) u) (times (-1) v).
Proof.
  intros Hu; rewrite turn_rodrigues, cos_PI, sin_PI by assumption; unfold rodrigues.
  destruct u as [x y h]; assert (U : x * x = 1 - y * y - h * h) by (components; lra).
  take_apart; components; each; ring [U].
Qed.

Lemma has_direction v : 0 < dot v v -> exists c u, 0 < c /\ is_unit u /\ v = times c u.
Proof.
  intros Hv; pose proof (sqrt_lt_R0 _ Hv); pose proof (sqrt_sqrt _ (dot_self v)) as E.
  set (c := sqrt _) in *; exists c, (times (/ c) v); repeat split; auto.
  - transitivity (dot v v / (c * c)); [| rewrite E; field; lra].
    clearbody c; take_apart; components; field; lra.
  - clearbody c; take_apart; components; each; field; lra.
Qed.

(** A generator that is not 0 is a speed times an axis. *)
Lemma has_axis Z : in_so3 Z -> Z <> 0 *: I3 -> exists c u, 0 < c /\ is_unit u /\ Z = c *: hat u.
Proof.
  intros HZ nonzero; set (w := Vector (entry Z 3 2) (entry Z 1 3) (entry Z 2 1)).
  assert (E : Z = hat w).
  { subst w; unfold in_so3 in HZ; take_apart; components; injection HZ; intros; each; lra. }
  clearbody w; subst Z; destruct (dot_self w) as [positive | zero].
  - destruct (has_direction w positive) as (c & u & ? & ? & ->).
    exists c, u; repeat split; auto; by_entries.
  - contradict nonzero; rewrite (dot_self_zero w) by auto; by_entries.
Qed.

Lemma wave_derivative a b c w t :
  derivable_pt_lim (fun t => a + b * sin (w * t) + c * cos (w * t)) t
    (b * w * cos (w * t) - c * w * sin (w * t)).
Proof.
  assert (line : derivable_pt_lim (fun t => w * t) t (w * 1))
    by apply (derivable_pt_lim_scal id), derivable_pt_lim_id.
  replace (_ - _) with (0 + b * (cos (w * t) * (w * 1)) + c * (- sin (w * t) * (w * 1))) by ring.
  apply (derivable_pt_lim_plus (fun t => a + b * sin (w * t)) (fun t => c * cos (w * t))).
  - apply (derivable_pt_lim_plus (fun _ => a) (fun t => b * sin (w * t))).
    + apply derivable_pt_lim_const.
    + apply (derivable_pt_lim_scal (fun t => sin (w * t))).
      apply (derivable_pt_lim_comp (fun t => w * t) sin); [exact line | apply derivable_pt_lim_sin].
  - apply (derivable_pt_lim_scal (fun t => cos (w * t))).
    apply (derivable_pt_lim_comp (fun t => w * t) cos); [exact line | apply derivable_pt_lim_cos].
Qed.

Lemma derivative_of_wave g a b c w t slope :
  (forall t, g t = a + b * sin (w * t) + c * cos (w * t)) ->
  slope = b * w * cos (w * t) - c * w * sin (w * t) -> derivable_pt_lim g t slope.
Proof.
  intros E -> e positive; destruct (wave_derivative a b c w t e positive) as [d near].
  exists d; intros; rewrite !E; auto.
Qed.

Theorem exponential_holds : exponential.
Proof.
  intros Z HZ moves; destruct (has_axis Z HZ) as (c & u & Hc & Hu & ->).
  { intros ->; unfold speed in moves; replace (_ / 2) with 0 in moves by (components; field).
    rewrite sqrt_0 in moves; lra. }
  split; [| intros t; split].
  - rewrite expm_rodrigues, Rmult_0_r, cos_0, sin_0 by (auto; lra); unfold rodrigues; by_entries.
  - rewrite expm_turn by (auto; lra); auto with rotations.
  - intros v y; set (square := dot y (hat u @ hat u @ v)).
    apply (derivative_of_wave _ (dot y v + square) (dot y (hat u @ v)) (- square) c);
      intros; rewrite expm_rodrigues by (auto; lra); unfold rodrigues, square; clear square; [by_entries |].
    destruct u as [p q r]; assert (U : p * p = 1 - q * q - r * r) by (components; lra).
    clear HZ moves; take_apart; components; ring [U].
Qed.
