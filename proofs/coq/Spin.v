(** * Section 5: SU(2) *)

Require Import Reals Lra Lia.
From Symeuler Require Code.
From Symeuler Require Import Statements Matrices Turns Frames.

Ltac in_parts :=
  repeat match goal with q : quaternion |- _ => destruct q end; take_apart;
  cbv [in_SU2 phi phi_tilde qmul qdot qneg qone re im] in *; components.

Ltac each_part := repeat match goal with |- @eq quaternion _ _ => f_equal end; each.

Lemma qmul_in_SU2 p q : in_SU2 p -> in_SU2 q -> in_SU2 (qmul p q).
Proof.
  intros Hp Hq; transitivity (qdot p p * qdot q q); [clear; in_parts; ring | rewrite Hp, Hq; ring].
Qed.

Lemma phi_entries a b c d : phi (Quaternion a (Vector b c d)) = Matrix
  (Vector (1 - 2 * (b * b + d * d)) (-2 * (a * d + b * c)) (2 * (a * b - c * d)))
  (Vector (2 * (a * d - b * c)) (1 - 2 * (c * c + d * d)) (2 * (a * c + b * d)))
  (Vector (-2 * (a * b + c * d)) (2 * (b * d - a * c)) (1 - 2 * (b * b + c * c))).
Proof. in_parts; each; field. Qed.

Lemma phi_qmul p q : in_SU2 p -> in_SU2 q -> phi (qmul p q) = phi p ** phi q.
Proof.
  destruct p as [a [b c d]], q as [w [x y h]]; intros.
  cbv [qmul re im plus times cross vx vy vz]; rewrite !phi_entries; in_parts.
  assert (P : a * a = 1 - b * b - c * c - d * d) by lra.
  assert (Q : w * w = 1 - x * x - y * y - h * h) by lra.
  each; ring [P Q].
Qed.

Lemma phi_trace p q : in_SU2 p -> in_SU2 q -> inner (phi p) (phi q) = 4 * (qdot p q * qdot p q) - 1.
Proof.
  destruct p as [a [b c d]], q as [w [x y h]]; intros; in_parts.
  assert (P : a * a = 1 - b * b - c * c - d * d) by lra.
  assert (Q : w * w = 1 - x * x - y * y - h * h) by lra.
  field [P Q].
Qed.

Lemma aligned p q : in_SU2 p -> in_SU2 q -> qdot p q = 1 -> p = q.
Proof.
  destruct p as [a u], q as [b v]; intros Hp Hq E; set (d := plus u (times (-1) v)).
  assert (S : (a - b) * (a - b) + dot d d = 0) by (unfold d; in_parts; lra).
  pose proof (dot_self d); pose proof (Rle_0_sqr (a - b)); unfold Rsqr in *.
  assert (D : d = Vector 0 0 0) by (apply dot_self_zero; lra).
  f_equal; [nra |]; unfold d in D; clear - D; take_apart; components; injection D; intros; f_equal; lra.
Qed.

Lemma two_to_one p q : in_SU2 p -> in_SU2 q -> phi p = phi q <-> p = q \/ p = qneg q.
Proof.
  intros Hp Hq; split; [intros E | intros [-> | ->]; [easy | clear; in_parts; each; ring]].
  pose proof (phi_trace p q Hp Hq) as T; rewrite E, phi_trace, Hq in T by assumption.
  assert (qdot p q = 1 \/ qdot p q = -1) as [D | D] by nra; [left | right]; apply aligned; auto;
    clear E T; in_parts; lra.
Qed.

Lemma qexp_polar V : 0 < dot V V -> exists c u, 0 < c /\ is_unit u /\ V = times c u /\
  forall t, qexp V t = Quaternion (cos (c * t)) (times (sin (c * t)) u).
Proof.
  intros HV; destruct (has_direction V HV) as (c & u & ? & Hu & ->); exists c, u; repeat split; auto.
  intros; unfold qexp; replace (dot _ _) with (c * c * dot u u) by (clear; by_entries).
  rewrite Hu, Rmult_1_r, sqrt_square by lra; f_equal; clear Hu HV; take_apart; components; each; field; lra.
Qed.

Lemma qexp_in_SU2 V t : 0 < dot V V -> in_SU2 (qexp V t).
Proof.
  intros (c & u & _ & Hu & _ & ->)%qexp_polar; pose proof (sin_squared (c * t)); in_parts; nra.
Qed.

Lemma phi_qexp V t : 0 < dot V V -> phi (qexp V t) = expm (phi_tilde V) t.
Proof.
  intros (c & [x y h] & ? & Hu & E & ->)%qexp_polar; rewrite E.
  replace (phi_tilde _) with (2 * c *: hat (Vector (- y) x h)) by (in_parts; each; ring).
  rewrite expm_rodrigues, Rmult_assoc, cos_2a_sin, sin_2a by (components; lra).
  unfold rodrigues; in_parts; each; field.
Qed.

Lemma phi_rotation q : in_SU2 q -> in_SO3 (phi q).
Proof.
  destruct q as [a [b c d]]; intros; assert (P : a * a = 1 - b * b - c * c - d * d) by (in_parts; lra).
  rewrite phi_entries; split; components; each; ring [P].
Qed.

Definition is_image X := exists q, in_SU2 q /\ phi q = X.

Lemma image_mul X Y : is_image X -> is_image Y -> is_image (X ** Y).
Proof. intros (p & ? & <-) (q & ? & <-); exists (qmul p q); auto using qmul_in_SU2, phi_qmul. Qed.

Lemma turns_are_images t : is_image (Rz t) /\ is_image (Ry t).
Proof.
  replace t with (2 * (t / 2)) by field; set (h := t / 2); pose proof (sin_squared h).
  split; [exists (Quaternion (cos h) (Vector 0 0 (sin h))) | exists (Quaternion (cos h) (Vector (sin h) 0 0))];
    unfold Rz, Ry; rewrite phi_entries, cos_2a_sin, sin_2a; split; in_parts; each; lra.
Qed.

(** Lift each of Euler's three turns. *)
Lemma phi_onto X : in_SO3 X -> is_image X.
Proof.
  intros E%euler_angles; destruct (Code.azimuths _ _ _); rewrite E.
  apply image_mul; [| apply image_mul]; apply turns_are_images.
Qed.

Theorem minus_one_holds : minus_one.
Proof.
  intros V t positive%sqrt_lt_R0; unfold qexp; set (w := sqrt _) in *; clearbody w.
  replace (w * (t + _)) with (w * t + PI) by (field; lra).
  rewrite neg_cos, neg_sin; in_parts; each_part; field; lra.
Qed.

Theorem double_cover_holds : double_cover.
Proof.
  split; [intros V t HV | split; [auto using phi_qmul, two_to_one |]].
  2: { intros X; split; [apply phi_onto | intros (q & ? & <-); now apply phi_rotation]. }
  split; [| split; [now apply phi_qexp |]]; destruct (qexp_polar V HV) as (c & u & _ & Hu & EV & E).
  - rewrite E, Rmult_0_r, cos_0, sin_0; in_parts; each_part; ring.
  - intros y; apply (derivative_of_wave _ 0 (dot (im y) u) (re y) c); intros; rewrite E; clear E HV.
    + in_parts; ring.
    + subst V; destruct u as [p q r]; assert (U : p * p = 1 - q * q - r * r) by (components; lra).
      in_parts; ring [U].
Qed.

Notation spin_product V W := (alternating qmul qone (qexp V) (qexp W)).
Notation image_product V W := (product (expm (phi_tilde V)) (expm (phi_tilde W))).

Lemma phi_qone : in_SU2 qone /\ phi qone = I3.
Proof. split; in_parts; each; field. Qed.

Lemma word_descends s : forall V W q, 0 < dot V V -> 0 < dot W W ->
  spin_product V W s q -> in_SU2 q /\ image_product V W s (phi q).
Proof.
  induction s; intros V W q HV HW; [intros ->; apply phi_qone |]; intros (t & p & ? & Hp & ->).
  apply IHs in Hp as []; auto; split; [auto using qmul_in_SU2, qexp_in_SU2 |].
  exists t, (phi p); rewrite phi_qmul, phi_qexp; auto using qexp_in_SU2.
Qed.

Lemma word_lifts s : forall V W X, 0 < dot V V -> 0 < dot W W ->
  image_product V W s X -> exists q, spin_product V W s q /\ phi q = X.
Proof.
  induction s; intros V W X HV HW; [intros ->; exists qone; split; [easy | apply phi_qone] |].
  intros (t & Y & ? & HY & ->); apply IHs in HY as (p & Hp & <-); auto.
  exists (qmul (qexp V t) p); split; [now exists t, p |].
  rewrite phi_qmul, phi_qexp; auto using qexp_in_SU2; now apply (word_descends s W V).
Qed.

Theorem su2_count_holds : su2_count.
Proof.
  intros V W q s HV HW Hq one; split; [intros; now apply word_descends |].
  intros (p & Hp & E)%word_lifts; auto.
  apply eq_sym, two_to_one in E as [-> | ->]; auto; [| now apply (word_descends s V W)].
  (* A longer first time changes the sign. *)
  destruct s; [lia |]; destruct Hp as (t & r & ? & Hr & ->); exists (t + PI / sqrt (dot V V)), r.
  pose proof (Rdiv_lt_0_compat PI _ PI_RGT_0 (sqrt_lt_R0 _ HV)); repeat split; [lra | easy |].
  rewrite minus_one_holds by assumption; generalize (qexp V t); clear; intros; in_parts; each_part; ring.
Qed.
