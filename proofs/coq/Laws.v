(** * The laws of MIN that proofs may cite *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Frames Count Generators Sequences Main.

Lemma MIN_is_least rho X s : rho <> 0 ->
  is_MIN rho X s <-> least (factors (turn pole) (turn (second rho)) X) s.
Proof.
  intros Hrho; pose proof (fun s => same_factors _ _ _ _ X s Z1_turns (Z2_turns rho Hrho)) as same.
  split; apply least_iff; intros m; now rewrite same.
Qed.

Lemma MIN_is_count rho X s : rho <> 0 -> in_SO3 X -> is_MIN rho X s <-> s = count pole (second rho) X.
Proof.
  intros Hrho HX; destruct (paper_count_holds rho X Hrho HX) as [_ M].
  split; [intros N; exact (least_unique _ _ _ N M) | now intros ->].
Qed.

Theorem count_bounds_holds : count_bounds.
Proof.
  intros rho X s Hrho HX [[one _] fewest]%MIN_is_least; [| easy]; split; [easy |].
  change (axes_angle rho) with (delta_of rho); destruct (delta_facts rho Hrho) as (Hd & _).
  pose proof (fun m => ceiling_le PI _ m (proj1 Hd)) as spans; set (n := ceiling _) in *.
  assert (~ (n <= 1)%nat) by (rewrite spans; simpl; lra); apply fewest; split; [lia | left].
  rewrite (reach_holds _ _ X _ (paper_acute rho Hrho) HX), within_long, plus_INR, INR_1, paper_angle by lia.
  pose proof (proj1 (spans n) (le_n n)).
  pose proof (angle_bound pole (X @ rightmost pole (second rho) (n + 1))); lra.
Qed.

Theorem count_transpose_holds : count_transpose.
Proof.
  intros rho X s Hrho HX ->%MIN_is_count; auto; pose proof (rotation_transpose X HX); split; [easy |].
  assert (E : forall u v, angle u (transpose X @ v) = angle v (X @ u))
    by (intros; unfold angle; now rewrite (dot_act X), dot_comm).
  apply MIN_is_count; auto; unfold count; rewrite !E; f_equal; apply Nat.min_comm.
Qed.

Lemma turn_add u s t : is_unit u -> turn u s ** turn u t = turn u (s + t).
Proof.
  intros Hu; rewrite !turn_rodrigues, cos_plus, sin_plus by assumption; unfold rodrigues.
  destruct u as [x y h]; assert (U : x * x = 1 - y * y - h * h) by (components; lra).
  components; each; ring [U].
Qed.

Lemma factors_swap F H X s : factors F H X s -> factors H F X s.
Proof. unfold factors; tauto. Qed.

(** A turn in front of a word is one more factor, or merges with the first. *)
Lemma one_more_turn u w t X s : is_unit u -> 0 < t -> factors (turn u) (turn w) X s ->
  exists r, (r <= S s)%nat /\ factors (turn u) (turn w) (turn u t ** X) r.
Proof.
  intros Hu Ht [one [P | P]].
  - exists s; repeat split; auto; left; destruct s; [lia |]; destruct P as (t' & Y & ? & ? & ->).
    exists (t + t'), Y; rewrite <- mul_assoc, turn_add by assumption; repeat split; auto; lra.
  - exists (S s); repeat split; auto; left; now exists t, X.
Qed.

Lemma joined_words m n Y : forall u w X, is_unit u -> is_unit w ->
  product (turn u) (turn w) m X -> factors (turn u) (turn w) Y n ->
  exists r, (r <= m + n)%nat /\ factors (turn u) (turn w) (X ** Y) r.
Proof.
  induction m as [| m IH]; intros u w X Hu Hw P HY; [exists n; now rewrite P, mul_I_l |].
  destruct P as (t & W & Ht & P & ->), (IH w u W Hw Hu P (factors_swap _ _ _ _ HY)) as (r & ? & rest).
  destruct (one_more_turn u w t _ r Hu Ht (factors_swap _ _ _ _ rest)) as (s & ? & ?).
  exists s; rewrite mul_assoc; split; [lia | easy].
Qed.

Theorem count_product_holds : count_product.
Proof.
  intros rho X Y m n s Hrho HX HY; rewrite !MIN_is_least by assumption; intros [[_ P] _] [Q _].
  split; [now apply rotation_mul |]; intros [_ fewest]; destruct (paper_acute rho Hrho) as (Ha & Hb & _).
  destruct P as [P | P].
  - destruct (joined_words m n Y _ _ X Ha Hb P Q) as (r & ? & ?%fewest); lia.
  - destruct (joined_words m n Y _ _ X Hb Ha P (factors_swap _ _ _ _ Q)) as (r & ? & ?%factors_swap%fewest); lia.
Qed.

Theorem count_turn_holds : count_turn.
Proof.
  intros rho X Hrho HX; cbv beta iota zeta; intros keeps; apply MIN_is_least; [easy |]; split; [| now intros m []].
  change (dot pole (X @ pole) = 1 \/ dot (second rho) (X @ second rho) = 1) in keeps.
  pose proof (paper_acute rho Hrho); split; [easy |].
  destruct keeps as [E | E]; [left | right]; apply (odd_reach _ _ X 0); auto with rotations;
    unfold angle at 1; rewrite E, acos_1; simpl; lra.
Qed.

(** Both axes lie in the plane that Ry turns, so it takes each angle t further. *)
Lemma y_turn_cosines rho t : rho <> 0 ->
  let X := turn (Vector 0 1 0) t in let b := second rho in let delta := delta_of rho in
  dot pole (X @ pole) = cos t /\ dot b (X @ b) = cos t /\
  (dot pole (X @ b) = cos (t + delta) /\ dot b (X @ pole) = cos (t - delta) \/
   dot pole (X @ b) = cos (t - delta) /\ dot b (X @ pole) = cos (t + delta)).
Proof.
  intros Hrho; cbv zeta; rewrite turn_rodrigues, cos_plus, cos_minus by (components; ring).
  unfold rodrigues, pole, second; pose proof (sin_squared (delta_of rho)) as E.
  destruct (sign_facts rho Hrho) as [[-> | ->] _]; components; repeat split; [| | left | | | right];
    repeat split; ring [E].
Qed.

Lemma acos_of_cosine x : - PI <= x <= 2 * PI ->
  x <= 0 /\ acos (cos x) = - x \/ 0 <= x <= PI /\ acos (cos x) = x \/ PI <= x /\ acos (cos x) = 2 * PI - x.
Proof.
  intros; destruct (Rle_dec x 0); [rewrite <- cos_neg | destruct (Rle_dec x PI); [| rewrite <- cos_reflected]];
    rewrite acos_cos; lra.
Qed.

Lemma y_turn_words rho t k : rho <> 0 -> 0 < t <= PI ->
  let words := factors (turn pole) (turn (second rho)) (turn (Vector 0 1 0) t) in
  let delta := delta_of rho in
  (words (2 * k + 1)%nat <-> t <= INR k * (2 * delta)) /\
  (words (2 * k + 2)%nat <-> t <= INR k * (2 * delta) + 2 * delta /\ (k = 0%nat -> t = 2 * delta)).
Proof.
  intros Hrho Ht; pose proof (y_turn_cosines rho t Hrho) as C; cbv zeta in *; destruct C as (aa & bb & mixed).
  pose proof (paper_acute rho Hrho); destruct (delta_facts rho Hrho) as (Hd & _).
  assert (in_SO3 (turn (Vector 0 1 0) t)) by (apply turn_rotation; components; ring).
  unfold factors; rewrite !odd_reach, !even_reach, (angle_comm (second rho) pole), paper_angle
    by auto with rotations.
  unfold angle; rewrite aa, bb, acos_cos by lra; split; [intuition lia |]; set (delta := delta_of rho) in *.
  pose proof (acos_of_cosine (t + delta) ltac:(lra)) as far; pose proof (acos_of_cosine (t - delta) ltac:(lra)) as near.
  set (span := INR k * _); set (A := acos (cos (t + delta))) in *; set (B := acos (cos (t - delta))) in *.
  transitivity (Rabs (A - delta) <= span \/ Rabs (B - delta) <= span).
  { clear - mixed; destruct mixed as [[-> ->] | [-> ->]]; fold A B; intuition lia. }
  clear - Ht Hd far near; clearbody A B delta; destruct k as [| k].
  - assert (span = 0) by (unfold span; simpl; ring).
    transitivity (t = 2 * delta); [split_Rabs; lra | intuition lra].
  - assert (2 * delta <= span) by (unfold span; rewrite S_INR; pose proof (pos_INR k); nra).
    transitivity (t <= span + 2 * delta); [split_Rabs; lra | intuition easy].
Qed.

Theorem count_y_turn_holds : count_y_turn.
Proof.
  intros rho t Hrho Ht; cbv beta iota; change (axes_angle rho) with (delta_of rho).
  pose proof (fun k => proj1 (y_turn_words rho t k Hrho Ht)) as odd.
  pose proof (fun k => proj2 (y_turn_words rho t k Hrho Ht)) as even.
  destruct (delta_facts rho Hrho) as (Hd & _); set (delta := delta_of rho) in *.
  split; intros size; (apply MIN_is_least; [easy |]).
  - split; [apply (odd 1%nat); simpl; lra |]; intros m W.
    destruct (by_parity m (proj1 W)) as [[| k] [-> | ->]]; try lia.
    + apply odd in W; simpl in W; lra.
    + apply even in W as [_ E]; specialize (E eq_refl); lra.
  - pose proof (fun m => ceiling_le t (2 * delta) m ltac:(lra)) as spans.
    destruct (ceiling _) as [| n]; pose proof (proj1 (spans _) (le_n _)) as reached; [simpl in reached; lra |].
    rewrite S_INR in reached; split.
    + replace (2 * S n)%nat with (2 * n + 2)%nat by lia; apply even.
      split; [| intros ->; simpl in reached]; lra.
    + intros m W; destruct (by_parity m (proj1 W)) as [k [-> | ->]].
      * apply odd, spans in W; lia.
      * apply even in W as [W _]; enough (S n <= S k)%nat by lia; apply spans; rewrite S_INR; lra.
Qed.
