(** * The frame of an axis, and Euler's angles in it *)

Require Import Reals Lra Nsatz.
From Symeuler Require Code.
From Symeuler Require Import Statements Matrices Turns Sphere.

Definition Rz t := Matrix (Vector (cos t) (- sin t) 0) (Vector (sin t) (cos t) 0) (Vector 0 0 1).
Definition Ry t := Matrix (Vector (cos t) 0 (sin t)) (Vector 0 1 0) (Vector (- sin t) 0 (cos t)).

Ltac by_trigonometry :=
  unfold Rz, Ry;
  repeat rewrite ?cos_plus, ?sin_plus, ?cos_minus, ?sin_minus, ?cos_neg, ?sin_neg;
  rewrite ?cos_PI, ?sin_PI, ?cos_0, ?sin_0; components; each; ring.

Lemma Rz_add a b : Rz (a + b) = Rz a ** Rz b.  Proof. by_trigonometry. Qed.

Lemma Rz_is_turn t : turn (Vector 0 0 1) t = Rz t.
Proof. rewrite turn_rodrigues by (components; ring); unfold rodrigues; by_trigonometry. Qed.

Lemma pole_is_Rz M : in_SO3 M -> entry M 1 3 = 0 -> entry M 2 3 = 0 -> forall e, entry M 3 3 = e ->
  (e = 1 -> M = Rz (atan2 (entry M 2 1 * 1) (entry M 1 1 * 1))) /\
  (e = -1 -> M = Rz (atan2 (entry M 2 1 * -1) (entry M 1 1 * -1)) ** Ry PI).
Proof.
  intros HM; pose proof (own_cofactors M HM) as C; destruct HM as [O _].
  destruct M as [[a b c] [d f g] [h i j]]; unfold cofactors, Rz, Ry in *; rewrite cos_PI, sin_PI.
  components; intros -> -> e ->; injection C; injection O; clear C O; intros.
  assert (h = 0) by lra; assert (i = 0) by lra; subst h i.
  split; intros ->.
  - destruct (on_circle (d * 1) (a * 1)) as [-> ->]; [lra | each; lra].
  - destruct (on_circle (d * -1) (a * -1)) as [-> ->]; [lra | each; lra].
Qed.

Lemma last_column M : in_SO3 M -> let (a, b) := (entry M 1 3, entry M 2 3) in
  a * a + b * b = 1 - entry M 3 3 * entry M 3 3.
Proof. intros [O _]; apply (f_equal (fun X => entry X 3 3)) in O; take_apart; components; lra. Qed.

Lemma corner_bound M : in_SO3 M -> -1 <= entry M 3 3 <= 1.
Proof. intros HM; pose proof (last_column M HM) as E; cbv beta iota in E; split; nra. Qed.

Lemma off_the_poles M : in_SO3 M -> entry M 1 3 <> 0 \/ entry M 2 3 <> 0 ->
  M = Rz (atan2 (entry M 2 3) (entry M 1 3)) ** Ry (acos (entry M 3 3)) **
      Rz (atan2 (entry M 3 2) (- entry M 3 1)).
Proof.
  intros HM off; pose proof (own_cofactors M HM) as C; pose proof (corner_bound M HM).
  pose proof (last_column M HM) as column; pose proof (last_column _ (rotation_transpose M HM)) as row.
  pose proof (sin_squared (acos (entry M 3 3))) as square.
  pose proof (acos_bound (entry M 3 3)) as [low high]; pose proof (sin_ge_0 _ low high).
  clear HM low high; destruct M as [[a b c] [d e g] [h i j]]; unfold cofactors, Rz, Ry in *.
  components; rewrite cos_acos in * by assumption; set (r := sin (acos j)) in *; clearbody r.
  assert (0 < r) by (destruct off; nra).
  destruct (direction g c r) as [-> ->]; [lra .. |].
  destruct (direction i (- h) r) as [-> ->]; [lra .. |].
  injection C as Ca Cb _ Cd Ce _ _ _ _; clear off column row.
  assert (inverse : / r * r = 1) by (field; lra); unfold Rdiv; set (k := / r) in *; clearbody k.
  clear - Ca Cb Cd Ce square inverse; each; nsatz.
Qed.

(** The azimuths that the program computes are Euler's angles. *)
Lemma euler_angles M : in_SO3 M ->
  let (phi1, phi2) := Code.azimuths sign atan2 (entry M) in
  M = Rz phi1 ** Ry (acos (entry M 3 3)) ** Rz phi2.
Proof.
  intros HM; unfold Code.azimuths.
  destruct (Req_EM_T _ 0) as [A |]; [destruct (Req_EM_T _ 0) as [B |] |];
    try (apply off_the_poles; tauto).
  pose proof (last_column M HM) as E; cbv beta iota in E; rewrite A, B in E.
  destruct (pole_is_Rz M HM A B _ eq_refl) as [up down].
  assert (entry M 3 3 = 1 \/ entry M 3 3 = - (1)) as [H | H] by nra; rewrite H; unfold sign.
  - destruct (Rlt_dec 0 1); [| lra]. rewrite acos_1, (up H) at 1; by_trigonometry.
  - destruct (Rlt_dec 0 _); [lra |]; destruct (Rlt_dec _ 0); [| lra].
    rewrite acos_opp, acos_1, Rminus_0_r, (down H) at 1; by_trigonometry.
Qed.

Section Frame.
Variables u w : vector.
Hypothesis Huw : acute u w.
Notation F := (frame u w).
Notation delta := (angle u w).

Ltac in_coordinates :=
  destruct (acute_angle u w Huw) as [_ positive]; pose proof (sin_squared delta) as square;
  destruct Huw as (Hu & Hw & _); unfold frame, Ry, Rz;
  rewrite ?(angle_comm w u), ?cos_PI, ?sin_PI, ?cos_angle in * by assumption;
  assert (inverse : / sin delta * sin delta = 1) by (field; lra);
  set (k := / sin delta) in *; set (s := sin delta) in *; clearbody k s; clear positive;
  destruct u, w; components.

Lemma frame_rotation : in_SO3 F.
Proof.
  rewrite <- (transpose_twice F); apply rotation_transpose; split; in_coordinates; each; nsatz.
Qed.

Lemma frame_axis : F @ u = Vector 0 0 1.
Proof. in_coordinates; each; nsatz. Qed.

Lemma frame_other : F @ w = Vector (sin delta) 0 (cos delta).
Proof. in_coordinates; each; nsatz. Qed.

(** Seen from one axis, the frame of the other is tilted and half-turned. *)
Lemma frame_change : F ** transpose (frame w u) = Ry delta ** Rz PI.
Proof. in_coordinates; each; nsatz. Qed.

Lemma frame_turn t : F ** turn u t = Rz t ** F.
Proof.
  pose proof frame_rotation; rewrite <- Rz_is_turn, <- frame_axis; unfold turn.
  rewrite <- conjugate_hat, <- conjugate_expm by auto with rotations; unfold conjugate.
  now rewrite !mul_assoc, (proj1 frame_rotation), mul_I_r.
Qed.

Lemma frame_injective x y : F @ x = F @ y -> x = y.
Proof.
  intros E; rewrite <- (act_I x), <- (act_I y), <- (proj1 frame_rotation), !act_mul; now f_equal.
Qed.

Lemma frame_height y : vz (F @ y) = dot u y.
Proof. reflexivity. Qed.

(** A turn about u takes a point to any other at its height. *)
Lemma transport x y : is_unit x -> is_unit y -> dot u x = dot u y -> exists t, turn u t @ x = y.
Proof.
  intros Hx Hy E; rewrite <- !frame_height in E.
  apply (keeps_unit F _ frame_rotation) in Hx, Hy.
  assert (exists t, Rz t @ F @ x = F @ y) as [t Ht];
    [| exists t; apply frame_injective; now rewrite <- act_mul, frame_turn, act_mul].
  destruct (F @ x) as [a b h], (F @ y) as [c d h']; unfold Rz; components; subst h'.
  destruct (Req_dec (a * a + b * b) 0).
  - assert (a = 0 /\ b = 0) as [-> ->] by (split; nra).
    assert (c = 0 /\ d = 0) as [-> ->] by (split; nra). exists 0; f_equal; ring.
  - exists (atan2 (a * d - b * c) (a * c + b * d)).
    destruct (direction (a * d - b * c) (a * c + b * d) (a * a + b * b)) as [-> ->]; [nra | |].
    + replace (a * a + b * b) with (c * c + d * d) at 1 by lra; ring.
    + f_equal; field; assumption.
Qed.

(** A rotation that keeps u is a turn about it. *)
Lemma stabiliser X : in_SO3 X -> X @ u = u -> exists t, X = turn u t.
Proof.
  intros HX E; pose proof frame_rotation as HF; set (M := conjugate F X).
  assert (column : M @ Vector 0 0 1 = Vector 0 0 1).
  { unfold M, conjugate; rewrite <- frame_axis, <- act_mul, !mul_assoc, (proj1 HF), mul_I_r.
    now rewrite act_mul, E. }
  assert (HM : in_SO3 M) by (apply conjugate_rotation; auto with rotations).
  assert (entry M 1 3 = 0 /\ entry M 2 3 = 0 /\ entry M 3 3 = 1) as (A & B & C).
  { clearbody M; clear - column; take_apart; components; injection column; lra. }
  destruct (pole_is_Rz M HM A B 1 C) as [up _]; eexists.
  rewrite <- (conjugate_back F X), <- (cancel_l F (turn u _)), frame_turn by auto with rotations.
  fold M; unfold conjugate; now rewrite transpose_twice, (up eq_refl) at 1.
Qed.

(** A point with given cosines to the two axes. *)
Lemma gram_point p q : 0 <= gram (dot u w) p q -> exists y, is_unit y /\ dot u y = p /\ dot w y = q.
Proof.
  intros G; destruct (acute_angle u w Huw) as [_ positive]; pose proof frame_rotation as HF.
  rewrite <- cos_angle in G by apply Huw; pose proof (sqrt_sqrt _ G) as root.
  set (r := sqrt _) in root; clearbody r; pose proof (sin_squared delta) as square.
  exists (transpose F @ Vector ((q - cos delta * p) / sin delta) (r / sin delta) p).
  unfold is_unit; rewrite keeps_dot, !dot_act, transpose_twice, frame_axis, frame_other
    by auto with rotations.
  unfold gram in root; repeat split; cbv [dot vx vy vz]; field [root square]; lra.
Qed.

End Frame.

#[export] Hint Resolve frame_rotation : rotations.
