(** * Section 4: the words (31) and (32), with the angles that the program computes *)

Require Import Reals Lra Lia List.
From Symeuler Require Code.
From Symeuler Require Import Statements Matrices Turns Sphere Frames Count Generators.
Import ListNotations.

(** ** A word between the frames of its end axes *)

Lemma into_frame u w t Y : acute u w -> frame u w ** turn u t ** Y = Rz t ** frame u w ** Y.
Proof. intros; now rewrite <- !mul_assoc, frame_turn. Qed.

Lemma across_frames u w Y : acute u w -> frame u w ** Y = Ry (angle u w) ** Rz PI ** frame w u ** Y.
Proof.
  intros; rewrite <- (mul_assoc (Ry _)), <- frame_change, mul_assoc, cancel_l; auto with rotations.
Qed.

(** Each half-turn of the run tilts by delta more. *)
Lemma run_in_frames n : forall u w t, acute u w ->
  frame u w ** chain (turn u PI) (turn w PI) n ** turn (rightmost w u n) t =
  Ry (- (INR n * angle u w)) ** Rz t ** rightmost (frame w u) (frame u w) n.
Proof.
  induction n as [| n IH]; intros u w t Huw; cbn [chain].
  - cbn [rightmost Nat.odd Nat.even negb INR]; rewrite mul_I_l, frame_turn, Rmult_0_l, <- mul_assoc by easy.
    f_equal; by_trigonometry.
  - rewrite !rightmost_next, mul_assoc, into_frame, across_frames, IH, (angle_comm w u) by auto with rotations.
    rewrite <- !mul_assoc, S_INR, Rmult_plus_distr_r, Rmult_1_l; do 2 f_equal; by_trigonometry.
Qed.

Lemma seen_is u w s X Y M : acute u w -> seen u w s X = M ->
  frame u w ** Y = M ** rightmost (frame u w) (frame w u) s -> X = Y.
Proof.
  intros Huw <- E; unfold seen in E; set (G := rightmost _ _ s) in E.
  assert (HG : in_SO3 G) by (unfold G, rightmost; destruct (Nat.odd s); auto with rotations).
  rewrite !mul_assoc, (proj1 HG), mul_I_r in E.
  rewrite <- (cancel_l (frame u w) Y), E, cancel_l; auto with rotations.
Qed.

Lemma word_in_frames u w n X t1 t2 ts : acute u w ->
  seen u w (3 + n) X = Rz t1 ** Ry (angle u w) ** Rz t2 ** Ry (- ((INR n + 1) * angle u w)) ** Rz ts ->
  is_word u w (3 + n) X [t1; t2; ts].
Proof.
  intros Huw E; apply (seen_is u w _ _ _ _ Huw E); cbn [Nat.add]; rewrite !rightmost_next.
  rewrite into_frame, (across_frames u w), into_frame, (across_frames w u), run_in_frames, (angle_comm w u)
    by auto with rotations.
  rewrite !mul_assoc; do 2 f_equal; rewrite <- !mul_assoc, Rmult_plus_distr_r, Rmult_1_l.
  do 2 f_equal; by_trigonometry.
Qed.

Lemma seen_rotation u w s X : acute u w -> in_SO3 X -> in_SO3 (seen u w s X).
Proof. intros; unfold seen, rightmost; destruct (Nat.odd s); auto 6 with rotations. Qed.

Lemma seen_cosine u w s X : entry (seen u w s X) 3 3 = dot u (X @ rightmost u w s).
Proof.
  assert (E : forall F G, entry (F ** X ** transpose G) 3 3 = dot (row3 F) (X @ row3 G)) by by_entries.
  unfold seen, rightmost; rewrite E; now destruct (Nat.odd s).
Qed.

(** ** The triangle with the sides delta, L and theta *)

Section Triangle.
Variables delta L theta Q middle alpha gamma : R.
Hypothesis Hdelta : 0 < sin delta.
Hypothesis HL : 0 < sin L.
Hypothesis HQ : Q = (cos (L - delta) - cos theta) * (cos theta - cos (L + delta)).
Hypothesis Hmiddle : middle = cos theta - cos delta * cos L.
Hypothesis Halpha : alpha = cos L - cos delta * cos theta.
Hypothesis Hgamma : gamma = cos delta - cos L * cos theta.

Ltac expand := rewrite ?HQ, ?Hmiddle, ?Halpha, ?Hgamma, ?cos_plus, ?cos_minus.

Lemma radii : middle * middle + Q = sin delta * sin L * (sin delta * sin L) /\
  alpha * alpha + Q = sin delta * sin theta * (sin delta * sin theta) /\
  gamma * gamma + Q = sin L * sin theta * (sin L * sin theta).
Proof. expand; repeat split; ring [(sin_squared delta) (sin_squared L) (sin_squared theta)]. Qed.

Lemma corners h e phi1 phi2 t1 t2 ts : 0 < sin theta -> h * h = Q -> e = 1 \/ e = -1 ->
  t1 = phi1 + e * atan2 h alpha -> t2 = e * atan2 h middle -> ts = phi2 + (e * atan2 h gamma - PI) ->
  Rz phi1 ** Ry theta ** Rz phi2 = Rz t1 ** Ry delta ** Rz t2 ** Ry (- L) ** Rz ts.
Proof.
  intros Htheta square side -> -> ->; destruct radii as (R2 & R1 & Rs); rewrite <- square in R1, R2, Rs.
  rewrite (Rplus_comm phi2), !Rz_add, !mul_assoc; f_equal; rewrite <- !mul_assoc; f_equal.
  apply direction in R1 as [C1 S1], R2 as [C2 S2], Rs as [Cs Ss]; try nra.
  assert (E : h * h = gram (cos delta) (cos L) (cos theta))
    by (rewrite square; expand; unfold gram; ring [(sin_squared delta) (sin_squared L)]).
  assert (signed : forall a, cos (e * a) = cos a /\ sin (e * a) = e * sin a).
  { intros a; destruct side as [-> | ->]; [now rewrite !Rmult_1_l |].
    replace (-1 * a) with (- a) by ring; rewrite cos_neg, sin_neg; lra. }
  assert (unit : e * e = 1) by nra; unfold gram in E.
  unfold Rz, Ry; rewrite cos_minus, sin_minus, cos_PI, sin_PI, cos_neg, sin_neg.
  rewrite !(fun a => proj1 (signed a)), !(fun a => proj2 (signed a)), C1, S1, C2, S2, Cs, Ss.
  expand; components; each;
    field [E unit (sin_squared delta) (sin_squared L) (sin_squared theta)]; lra.
Qed.

(** Xv = u or Xv = -u: the triangle is flat, and only one sum of the azimuths counts. *)
Lemma flat phi1 phi2 : Q = 0 -> alpha = 0 -> let t2 := atan2 0 middle in
  (t2 = 0 -> Rz phi1 ** Ry theta ** Rz phi2 = Rz (phi1 + phi2) ** Ry delta ** Rz t2 ** Ry (- L) ** Rz 0) /\
  (t2 <> 0 -> Rz phi1 ** Ry theta ** Rz phi2 = Rz (phi1 - phi2 + PI) ** Ry delta ** Rz t2 ** Ry (- L) ** Rz 0).
Proof.
  intros Q0 A0 t2; destruct radii as (_ & R1 & _); rewrite Q0, A0 in R1; pose proof PI_RGT_0.
  assert (S : sin theta = 0) by (apply (Rmult_eq_reg_l (sin delta)); nra).
  pose proof (sin_squared theta); pose proof (sin_squared L); pose proof (sin_squared delta) as D.
  assert (CL : cos L = cos delta * cos theta) by lra.
  assert (either : cos theta = 1 \/ cos theta = -1) by nra.
  assert (SL : sin L = sin delta) by (apply Rsqr_inj; unfold Rsqr; try lra; rewrite CL in *; nra).
  assert (T2 : t2 = acos (cos theta)).
  { unfold t2, atan2; destruct (Rle_dec 0 0); [| lra]; rewrite Rmult_1_l; f_equal.
    replace middle with (cos theta * (sin delta * sin delta)) by (rewrite Hmiddle, CL, D; ring).
    replace (_ + 0 * 0) with (sin delta * sin delta * (sin delta * sin delta))
      by (destruct either as [-> | ->]; ring).
    rewrite sqrt_square by nra; field; lra. }
  destruct either as [C | C]; rewrite C in T2, CL;
    [rewrite acos_1 in T2 | replace (-1) with (- (1)) in T2 by ring; rewrite acos_opp, acos_1, Rminus_0_r in T2];
    rewrite T2; split; intros; try lra; unfold Rz, Ry;
    repeat rewrite ?cos_plus, ?sin_plus, ?cos_minus, ?sin_minus, ?cos_neg, ?sin_neg;
    rewrite ?cos_PI, ?sin_PI, ?cos_0, ?sin_0, S, C, SL, CL; components; each; ring [D].
Qed.

Lemma not_flat : 0 <= sin theta -> 0 <= Q -> Q <> 0 \/ alpha <> 0 -> 0 < sin theta.
Proof.
  intros [| E] ? ?; [easy |]; destruct radii as (_ & R1 & _); rewrite <- E in R1; nra.
Qed.

End Triangle.

(** If one factor fewer does not do, the triangle exists. *)
Lemma triangle_exists u w X n : acute u w -> in_SO3 X -> product (turn u) (turn w) (3 + n) X ->
  ((3 < 3 + n)%nat -> ~ product (turn w) (turn u) (3 + n - 1) X) ->
  let delta := angle u w in let L := (INR n + 1) * delta in
  0 < L < PI /\ cos (L + delta) <= cos (angle u (X @ rightmost u w (3 + n))) <= cos (L - delta).
Proof.
  intros Huw HX reached shorter delta L; destruct (acute_angle u w Huw) as [Hd _].
  rewrite (reach_holds u w X _ Huw HX), within_long, plus_INR in reached by lia; simpl INR in reached.
  set (y := X @ _) in *; pose proof (angle_bound u y); pose proof (pos_INR n); fold delta in Hd, reached.
  assert (0 < L < PI /\ L - delta <= angle u y <= 2 * PI - (L + delta)).
  { destruct n; [unfold L; simpl INR in *; lra |]; specialize (shorter ltac:(lia)).
    replace (3 + S n - 1)%nat with (3 + n)%nat in shorter by lia.
    rewrite (reach_holds w u X _ (acute_swap _ _ Huw) HX), within_long, <- rightmost_next in shorter by lia.
    change (X @ rightmost u w (S (3 + n))) with y in shorter.
    destruct Huw as (Hu & Hw & ?); assert (Hy : is_unit y) by (now apply keeps_unit, rightmost_unit).
    pose proof (triangle_inequality w u y Hw Hu Hy); pose proof (perimeter u w y Hu Hw Hy).
    pose proof (angle_bound w y); rewrite (angle_comm w u), plus_INR in *; fold delta in shorter.
    unfold L, delta in *; rewrite (S_INR n) in *; simpl INR in shorter; nra. }
  assert (0 <= L - delta /\ angle u y <= L + delta) by (unfold L; nra).
  split; [easy |]; split; [| apply cos_le; lra].
  destruct (Rle_dec (L + delta) PI); [| rewrite <- (cos_reflected (L + delta))]; apply cos_le; lra.
Qed.

Theorem computed_words_holds : computed_words.
Proof.
  intros u w X s Huw HX one reached shorter; cbv zeta; unfold Code.words.
  pose proof (seen_rotation u w s X Huw HX) as HM; pose proof (euler_angles _ HM) as euler.
  pose proof (cos_acos _ (corner_bound _ HM)) as cosine.
  assert (theta : acos (entry (seen u w s X) 3 3) = angle u (X @ rightmost u w s)) by now rewrite seen_cosine.
  rewrite theta in euler, cosine; destruct (Code.azimuths _ _ _) as [phi1 phi2].
  pose proof (proj1 (reach_holds u w X s Huw HX one) reached) as W.
  destruct s as [| [| [| n]]]; [lia | | |].
  - split; [easy |]; repeat constructor; rewrite W, cos_0 in cosine.
    pose proof (last_column _ HM) as column; cbv beta iota in column; rewrite <- cosine in column.
    destruct (pole_is_Rz _ HM ltac:(nra) ltac:(nra) 1 (eq_sym cosine)) as [up _].
    apply (seen_is u w _ _ _ _ Huw (up eq_refl)); rewrite frame_turn by easy; do 2 f_equal; ring.
  - split; [easy |]; repeat constructor; apply (seen_is u w _ _ _ _ Huw euler).
    rewrite W, into_frame, across_frames, frame_turn, <- !mul_assoc by auto with rotations.
    f_equal; by_trigonometry.
  - destruct (triangle_exists u w X n Huw HX reached shorter) as [HL between].
    destruct (acute_angle u w Huw) as [_ Hd]; set (delta := angle u w) in *; set (L := _ * delta) in *.
    apply (fun H => sin_gt_0 L (proj1 H) (proj2 H)) in HL; change (3 + n)%nat with (S (S (S n))) in between.
    replace ((INR _ - 3) * delta) with (L - delta) by (unfold L; rewrite !S_INR; ring).
    replace ((INR _ - 2) * delta) with L by (unfold L; rewrite !S_INR; ring).
    replace ((INR _ - 1) * delta) with (L + delta) by (unfold L; rewrite !S_INR; ring).
    rewrite <- cosine; set (th := angle u _) in euler, between |- *.
    assert (0 <= sin th) by (apply sin_ge_0; apply angle_bound).
    lazymatch goal with |- context [if Req_EM_T ?q 0 then if Req_EM_T ?a 0 then if Req_EM_T (atan2 0 ?m) 0 then _ else _ else _ else _] =>
      set (Q := q); set (alpha := a); set (middle := m) end.
    assert (HQ : Q = (cos (L - delta) - cos th) * (cos th - cos (L + delta))) by (unfold Q; ring).
    assert (Ha : alpha = cos L - cos delta * cos th) by (unfold alpha; ring).
    assert (Hm : middle = cos th - cos delta * cos L) by (unfold middle; ring).
    assert (Q0 : 0 <= Q) by nra; pose proof (sqrt_sqrt Q Q0).
    pose proof (not_flat delta L th Q middle alpha _ HQ Hm Ha eq_refl ltac:(easy) Q0) as steep.
    pose proof (corners delta L th Q middle alpha _ Hd HL HQ Hm Ha eq_refl) as cornered.
    pose proof (flat delta L th Q middle alpha _ Hd HL HQ Hm Ha eq_refl phi1 phi2) as flattened.
    destruct (Req_EM_T Q 0); [destruct (Req_EM_T alpha 0); [destruct (Req_EM_T _ 0) |] |].
    all: split; [easy |]; repeat apply Forall_cons; try apply Forall_nil.
    all: apply (word_in_frames u w n _ _ _ _ Huw); etransitivity; [exact euler |].
    + now apply flattened.
    + now apply flattened.
    + apply (cornered 0 1); auto; lra.
    + apply (cornered (sqrt Q) 1); auto; lra.
    + apply (cornered (sqrt Q) (-1)); auto; lra.
Qed.

Lemma half_turn_time c u : is_unit u -> c <> 0 -> expm (c *: hat u) (PI / speed (c *: hat u)) = turn u PI.
Proof.
  intros; rewrite speed_hat, expm_rodrigues, turn_rodrigues by assumption; unfold Rabs; destruct (Rcase_abs c).
  - replace (c * _) with (- PI) by now field. now rewrite cos_neg, sin_neg, sin_PI, Ropp_0.
  - now replace (c * _) with PI by now field.
Qed.

(** (31) for odd s, and (32) for even s, for any two generators. *)
Lemma words_of_half_turns : forall A B X s, independent A B -> in_SO3 X -> (3 <= s)%nat ->
  least (factors (expm A) (expm B) X) s -> product (expm A) (expm B) s X ->
  exists t1 t2 ts, X = expm A t1 ** expm B t2 **
    chain (expm A (PI / speed A)) (expm B (PI / speed B)) (s - 3) ** expm (rightmost A B s) ts.
Proof.
  intros A B X s AB HX long [_ fewest] reached.
  destruct (axes_of A B AB) as (a & b & p & q & Hab & _ & ? & ? & -> & ->); pose proof Hab as (Ha & Hb & _).
  pose proof (same_turns_expm a p Ha ltac:(lra)) as SA; pose proof (same_turns_expm b q Hb ltac:(lra)) as SB.
  rewrite (same_products _ _ _ _ _ _ SA SB) in reached.
  destruct (computed_words_holds a b X s Hab HX ltac:(lia) reached) as [some all].
  { intros ? shorter; enough (s <= s - 1)%nat by lia; apply fewest; split; [lia | right].
    now apply (same_products _ _ _ _ _ _ SB SA). }
  destruct all as [| angles others E _]; [easy |]; destruct s as [| [| [| n]]]; try lia.
  destruct angles as [| t1 [| t2 [| ts [|]]]]; try easy; cbn [is_word] in E.
  rewrite !half_turn_time by (auto; lra); replace (S _ - 3)%nat with n by lia.
  destruct (proj2 SA t1) as (r1 & _ & E1), (proj2 SB t2) as (r2 & _ & E2); exists r1, r2.
  rewrite <- E1, <- E2; unfold rightmost in *; destruct (Nat.odd _).
  - destruct (proj2 SA ts) as (r & _ & Es); exists r; now rewrite <- Es.
  - destruct (proj2 SB ts) as (r & _ & Es); exists r; now rewrite <- Es.
Qed.
