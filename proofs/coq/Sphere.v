(** * Angles between unit vectors *)

Require Import Reals Lra.
From Symeuler Require Import Statements Matrices Turns.

Lemma cos_le a b : 0 <= a <= PI -> 0 <= b <= PI -> cos b <= cos a <-> a <= b.
Proof. intros; split; [apply cos_decr_0 | apply cos_decr_1]; lra. Qed.

Lemma cos_lt a b : 0 <= a <= PI -> 0 <= b <= PI -> cos b < cos a <-> a < b.
Proof. intros; split; [apply cos_decreasing_0 | apply cos_decreasing_1]; lra. Qed.

Lemma cos_eq a b : 0 <= a <= PI -> 0 <= b <= PI -> cos a = cos b <-> a = b.
Proof. intros; split; [now apply cos_inj | now intros ->]. Qed.

Lemma cos_reflected a : cos (2 * PI - a) = cos a.
Proof. rewrite cos_minus, cos_2PI, sin_2PI; ring. Qed.

Lemma lagrange a b : dot (cross a b) (cross a b) = dot a a * dot b b - dot a b * dot a b.
Proof. by_entries. Qed.

Lemma dot_bound a b : is_unit a -> is_unit b -> -1 <= dot a b <= 1.
Proof.
  intros Ha Hb; pose proof (dot_self (cross a b)) as E; rewrite lagrange, Ha, Hb in E; split; nra.
Qed.

Lemma angle_bound a b : 0 <= angle a b <= PI.
Proof. apply acos_bound. Qed.

Lemma angle_comm a b : angle a b = angle b a.
Proof. unfold angle; now rewrite dot_comm. Qed.

Lemma cos_angle a b : is_unit a -> is_unit b -> cos (angle a b) = dot a b.
Proof. intros; now apply cos_acos, dot_bound. Qed.

Lemma angle_is a b t : 0 <= t <= PI -> dot a b = cos t -> angle a b = t.
Proof. intros ? E; unfold angle; rewrite E; now apply acos_cos. Qed.

Lemma angle_zero a b : is_unit a -> is_unit b -> angle a b = 0 -> b = a.
Proof.
  intros Ha Hb E; pose proof (cos_angle a b Ha Hb) as D; rewrite E, cos_0 in D.
  assert (Z : plus a (times (-1) b) = Vector 0 0 0).
  { apply dot_self_zero; clear E; take_apart; components; lra. }
  clear - Z; take_apart; components; injection Z; intros; f_equal; lra.
Qed.

Lemma angle_opposite a b : angle a (times (-1) b) = PI - angle a b.
Proof. unfold angle; rewrite <- acos_opp; f_equal; by_entries. Qed.

(** The determinant of the three cosines among unit vectors. *)
Definition gram c p q := 1 - c * c - p * p - q * q + 2 * c * p * q.

Lemma gram_not_negative u w y : is_unit u -> is_unit w -> is_unit y ->
  0 <= gram (dot u w) (dot w y) (dot u y).
Proof.
  intros Hu Hw Hy.
  assert (E : (dot u (cross w y))² = dot u u * dot w w * dot y y - dot y y * (dot u w)²
    - dot u u * (dot w y)² - dot w w * (dot u y)² + 2 * dot u w * dot w y * dot u y)
    by (unfold Rsqr; clear; by_entries).
  pose proof (Rle_0_sqr (dot u (cross w y))); rewrite Hu, Hw, Hy in E; unfold gram, Rsqr in *; lra.
Qed.

Lemma triangle_inequality u w y : is_unit u -> is_unit w -> is_unit y ->
  angle u y <= angle u w + angle w y.
Proof.
  intros Hu Hw Hy; pose proof (gram_not_negative u w y Hu Hw Hy) as G.
  rewrite <- !cos_angle in G by assumption; unfold gram in G.
  pose proof (angle_bound u w); pose proof (angle_bound w y); pose proof (angle_bound u y).
  set (a := angle u w) in *; set (b := angle w y) in *; set (c := angle u y) in *.
  destruct (Rle_dec PI (a + b)); [lra |]; apply cos_le; try lra; rewrite cos_plus.
  assert (0 <= sin a * sin b) by (apply Rmult_le_pos; apply sin_ge_0; lra).
  assert (cos a * cos b - cos c <= sin a * sin b); [| lra].
  apply Rsqr_incr_0_var; [| assumption]; unfold Rsqr.
  replace (sin a * sin b * _) with (sin a * sin a * (sin b * sin b)) by ring.
  rewrite !sin_squared; lra.
Qed.

(** The triangle inequality at the antipode. *)
Lemma perimeter u w y : is_unit u -> is_unit w -> is_unit y ->
  angle u w + angle u y + angle w y <= 2 * PI.
Proof.
  intros Hu Hw Hy; assert (Hy' : is_unit (times (-1) y)) by (take_apart; components; lra).
  pose proof (triangle_inequality u _ w Hu Hy' Hw) as T.
  rewrite (angle_comm (times _ _)), !angle_opposite in T; lra.
Qed.

Lemma acute_swap u w : acute u w -> acute w u.
Proof. unfold acute; rewrite (dot_comm w u); tauto. Qed.

Lemma acute_angle u w : acute u w -> 0 < angle u w <= PI / 2 /\ 0 < sin (angle u w).
Proof.
  intros (Hu & Hw & ?); pose proof (angle_bound u w); pose proof PI_RGT_0.
  assert (0 < angle u w) by (apply cos_lt; rewrite ?cos_0, ?cos_angle; auto; lra).
  assert (angle u w <= PI / 2) by (apply cos_le; rewrite ?cos_PI2, ?cos_angle; auto; lra).
  split; [| apply sin_gt_0]; lra.
Qed.

Lemma rightmost_unit u w s : acute u w -> is_unit (rightmost u w s).
Proof. intros (? & ? & _); unfold rightmost; now destruct (Nat.odd s). Qed.

Lemma rightmost_next {T} (u w : T) s : rightmost u w (S s) = rightmost w u s.
Proof. unfold rightmost; rewrite Nat.odd_succ, <- Nat.negb_odd; now destruct (Nat.odd s). Qed.

#[export] Hint Resolve acute_swap rightmost_unit : rotations.
