(** * The algebra of matrices and rotations *)

Require Import Reals Lra Nsatz.
From Symeuler Require Import Statements.

Ltac take_apart :=
  repeat match goal with
  | X : matrix |- _ => destruct X
  | v : vector |- _ => destruct v
  end.

Ltac components :=
  cbv [is_unit conjugate inner hat I3 trace det add scale mul by_rows act transpose entry times plus
       cross dot S12 S13 S23 Z1 Z2 vx vy vz row1 row2 row3] in *.

Ltac each := repeat match goal with |- @eq matrix _ _ => f_equal | |- @eq vector _ _ => f_equal end.

(** An identity that holds entry by entry. *)
Ltac by_entries := intros; take_apart; components; each; ring.

Lemma mul_assoc X Y W : (X ** Y) ** W = X ** Y ** W.  Proof. by_entries. Qed.
Lemma mul_I_l X : I3 ** X = X.  Proof. by_entries. Qed.
Lemma mul_I_r X : X ** I3 = X.  Proof. by_entries. Qed.
Lemma act_I v : I3 @ v = v.  Proof. by_entries. Qed.
Lemma act_mul X Y v : (X ** Y) @ v = X @ Y @ v.  Proof. by_entries. Qed.
Lemma transpose_twice X : transpose (transpose X) = X.  Proof. by_entries. Qed.
Lemma transpose_mul X Y : transpose (X ** Y) = transpose Y ** transpose X.  Proof. by_entries. Qed.
Lemma det_mul X Y : det (X ** Y) = det X * det Y.  Proof. by_entries. Qed.
Lemma det_transpose X : det (transpose X) = det X.  Proof. by_entries. Qed.
Lemma dot_comm a b : dot a b = dot b a.  Proof. by_entries. Qed.
Lemma dot_act X a b : dot a (X @ b) = dot (transpose X @ a) b.  Proof. by_entries. Qed.
Lemma scale_1 X : 1 *: X = X.  Proof. by_entries. Qed.

Lemma dot_self v : 0 <= dot v v.
Proof. take_apart; components; nra. Qed.

Lemma dot_self_zero v : dot v v = 0 -> v = Vector 0 0 0.
Proof. take_apart; components; intros; f_equal; nra. Qed.

Definition cofactors X :=
  Matrix (cross (row2 X) (row3 X)) (cross (row3 X) (row1 X)) (cross (row1 X) (row2 X)).

(** A rotation is its own matrix of cofactors, so its transpose is its inverse on both sides. *)
Lemma own_cofactors X : in_SO3 X -> cofactors X = X.
Proof.
  intros [orthogonal proper].
  assert (E : cofactors X ** transpose X = det X *: I3) by (unfold cofactors; by_entries).
  rewrite <- (mul_I_r (cofactors X)), <- orthogonal, <- mul_assoc, E, proper, scale_1.
  apply mul_I_l.
Qed.

Definition orthogonal T := transpose T ** T = I3 /\ T ** transpose T = I3.

Lemma rotation_orthogonal X : in_SO3 X -> orthogonal X.
Proof.
  intros HX; split; [apply HX |].
  rewrite <- (own_cofactors X HX) at 1; rewrite <- (scale_1 I3), <- (proj2 HX).
  unfold cofactors; by_entries.
Qed.

Lemma orthogonal_transpose T : orthogonal T -> orthogonal (transpose T).
Proof. unfold orthogonal; rewrite transpose_twice; tauto. Qed.

Lemma cancel_l T Y : orthogonal T -> transpose T ** T ** Y = Y.
Proof. intros [E _]; rewrite <- mul_assoc, E; apply mul_I_l. Qed.

Lemma cancel_r T Y : orthogonal T -> T ** transpose T ** Y = Y.
Proof. intros [_ E]; rewrite <- mul_assoc, E; apply mul_I_l. Qed.

Lemma rotation_I : in_SO3 I3.
Proof. split; by_entries. Qed.

Lemma rotation_transpose X : in_SO3 X -> in_SO3 (transpose X).
Proof.
  intros HX; split; [rewrite transpose_twice; now apply rotation_orthogonal |].
  rewrite det_transpose; apply HX.
Qed.

Lemma rotation_mul X Y : in_SO3 X -> in_SO3 Y -> in_SO3 (X ** Y).
Proof.
  intros HX HY; split.
  - rewrite transpose_mul, mul_assoc, cancel_l by now apply rotation_orthogonal. apply HY.
  - rewrite det_mul, (proj2 HX), (proj2 HY); ring.
Qed.

Lemma keeps_dot X a b : in_SO3 X -> dot (X @ a) (X @ b) = dot a b.
Proof. intros [E _]; now rewrite dot_act, <- act_mul, E, act_I. Qed.

Lemma keeps_unit X v : in_SO3 X -> is_unit v -> is_unit (X @ v).
Proof. unfold is_unit; intros; now rewrite keeps_dot. Qed.

#[export] Hint Resolve rotation_orthogonal orthogonal_transpose rotation_I rotation_transpose
  rotation_mul keeps_unit : rotations.

(** ** Changes of coordinates *)

Lemma conjugate_I T : orthogonal T -> conjugate T I3 = I3.
Proof. intros [_ E]; unfold conjugate; now rewrite mul_I_l. Qed.

Lemma conjugate_mul T X Y : orthogonal T -> conjugate T (X ** Y) = conjugate T X ** conjugate T Y.
Proof. intros; unfold conjugate; now rewrite !mul_assoc, cancel_l. Qed.

Lemma conjugate_back T X : orthogonal T -> conjugate (transpose T) (conjugate T X) = X.
Proof.
  intros HT; unfold conjugate.
  now rewrite transpose_twice, !mul_assoc, cancel_l, (proj1 HT), mul_I_r.
Qed.

Lemma conjugate_add T X Y : conjugate T (X <+> Y) = conjugate T X <+> conjugate T Y.
Proof. by_entries. Qed.

Lemma conjugate_scale T c X : conjugate T (c *: X) = c *: conjugate T X.
Proof. by_entries. Qed.

Lemma conjugate_transpose T X : transpose (conjugate T X) = conjugate T (transpose X).
Proof. unfold conjugate; now rewrite !transpose_mul, transpose_twice, mul_assoc. Qed.

Lemma conjugate_trace T X : orthogonal T -> trace (conjugate T X) = trace X.
Proof.
  intros [E _]; replace (trace (conjugate T X)) with (trace ((transpose T ** T) ** X)) by by_entries.
  now rewrite E, mul_I_l.
Qed.

Lemma conjugate_rotation T X : orthogonal T -> in_SO3 X -> in_SO3 (conjugate T X).
Proof.
  intros HT [E D]; split.
  - now rewrite conjugate_transpose, <- conjugate_mul, E, conjugate_I.
  - unfold conjugate; rewrite !det_mul, D, Rmult_1_l, <- det_mul, (proj2 HT); components; ring.
Qed.

Lemma conjugate_hat T w : in_SO3 T -> conjugate T (hat w) = hat (T @ w).
Proof.
  intros HT.
  assert (E : conjugate (transpose T) (hat (T @ w)) = det T *: hat w) by by_entries.
  rewrite (proj2 HT), scale_1 in E; rewrite <- E.
  rewrite <- (transpose_twice T) at 1; apply conjugate_back; auto with rotations.
Qed.

Lemma conjugate_expm T Z t : orthogonal T -> conjugate T (expm Z t) = expm (conjugate T Z) t.
Proof.
  intros HT; unfold expm, speed, inner; cbv zeta.
  rewrite conjugate_transpose, <- !conjugate_mul, conjugate_trace by assumption.
  now rewrite !conjugate_add, !conjugate_scale, conjugate_I.
Qed.
