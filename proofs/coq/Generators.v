(** * Section 2: from any two generators to two acute axes, and the order of generation *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Sphere Frames Count.

(** F and H are one subgroup, at some speed and in either sense. *)
Definition same_turns F H := covered F H /\ covered H F.

Lemma same_turns_of u c F : is_unit u -> c <> 0 -> (forall t, F t = turn u (c * t)) -> same_turns F (turn u).
Proof.
  intros Hu Hc E; split; intros t.
  - destruct (turn_at_positive_time u 1 (c * t) Hu R1_neq_R0) as (s & ? & Hs).
    exists s; now rewrite E, Hs, Rmult_1_l.
  - destruct (turn_at_positive_time u c t Hu Hc) as (s & ? & Hs); exists s; now rewrite E.
Qed.

Lemma same_turns_expm u c : is_unit u -> c <> 0 -> same_turns (expm (c *: hat u)) (turn u).
Proof. intros; apply (same_turns_of u c); auto using expm_turn. Qed.

Lemma same_products F H F' H' s X : same_turns F F' -> same_turns H H' ->
  product F H s X <-> product F' H' s X.
Proof. intros [] []; split; now apply product_covered. Qed.

Lemma same_factors F H F' H' X s : same_turns F F' -> same_turns H H' ->
  factors F H X s <-> factors F' H' X s.
Proof. intros; unfold factors; now rewrite (same_products F H F' H'), (same_products H F H' F'). Qed.

Lemma product_conjugate T s : orthogonal T -> forall A B X, product (expm A) (expm B) s X ->
  product (expm (conjugate T A)) (expm (conjugate T B)) s (conjugate T X).
Proof.
  intros HT; induction s; intros A B X; [intros ->; now apply conjugate_I |].
  intros (t & Y & ? & HY & ->); exists t, (conjugate T Y).
  rewrite conjugate_mul, conjugate_expm by assumption; repeat split; auto; now apply IHs.
Qed.

Lemma conjugate_products T A B s X : orthogonal T -> product (expm A) (expm B) s X <->
  product (expm (conjugate T A)) (expm (conjugate T B)) s (conjugate T X).
Proof.
  intros HT; split; [now apply product_conjugate |]; intros P.
  apply (product_conjugate (transpose T)) in P; [now rewrite !conjugate_back in P | auto with rotations].
Qed.

Lemma psi_of_axes p q a b : 0 < p -> 0 < q -> is_unit a -> is_unit b ->
  psi (p *: hat a) (q *: hat b) = dot a b.
Proof.
  intros Hp Hq Ha Hb; unfold psi.
  assert (E : forall p q a b, inner (p *: hat a) (q *: hat b) = 2 * (p * q) * dot a b) by by_entries.
  rewrite !E, Ha, Hb, !Rmult_1_r, !(sqrt_mult 2), !sqrt_square by nra.
  rewrite <- (sqrt_sqrt 2) at 1 by lra; pose proof Rlt_sqrt2_0; field; lra.
Qed.

Lemma axes_of A B : independent A B -> exists a b p q,
  acute a b /\ dot a b = Rabs (psi A B) /\ 0 < p /\ q <> 0 /\ A = p *: hat a /\ B = q *: hat b.
Proof.
  intros (HA & HB & free).
  destruct (has_axis A HA) as (p & a & Hp & Ha & ->).
  { intros ->; destruct (free 1 0); [clear; by_entries | lra]. }
  destruct (has_axis B HB) as (q & b & Hq & Hb & ->).
  { intros ->; destruct (free 0 1); [clear; by_entries | lra]. }
  rewrite psi_of_axes by assumption.
  assert (exists e, (e = 1 \/ e = -1) /\ Rabs (dot a b) = e * dot a b) as (e & He & E).
  { destruct (Rle_dec 0 (dot a b)); [exists 1 | exists (-1)]; split_Rabs; lra. }
  assert (Hb' : is_unit (times e b)) by (clear - Hb He; take_apart; components; nra).
  assert (D : dot a (times e b) = Rabs (dot a b)) by (rewrite E; clear; by_entries).
  assert (B : q *: hat b = e * q *: hat (times e b)) by (clear - He; destruct He; subst; by_entries).
  exists a, (times e b), p, (e * q); repeat split; auto; [rewrite D; apply Rabs_pos | | nra].
  apply Rnot_le_lt; intros parallel; pose proof (dot_bound _ _ Ha Hb').
  rewrite B, (angle_zero a (times e b)) in free; auto.
  - destruct (free (e * q) (- p)); [clear; by_entries | lra].
  - apply angle_is; [pose proof PI_RGT_0 | rewrite cos_0]; lra.
Qed.

Theorem acute_axes_holds : acute_axes.
Proof.
  intros A B AB; destruct (axes_of A B AB) as (a & b & p & q & Hab & ? & ? & ? & -> & ->).
  exists a, b, p, q; repeat (split; [auto; lra |]); split; apply expm_turn; try apply Hab; lra.
Qed.

(** The paper's pair, as turns about the pole and about a unit vector in the x-z plane. *)
Lemma Z1_axis : Z1 = -1 *: hat (Vector 0 0 1).
Proof. by_entries. Qed.

Lemma Z2_axis x h : x <> 0 -> Z2 (h / x) = - / x *: hat (Vector x 0 h).
Proof. intros; components; each; now field. Qed.

Theorem canonical_pair_holds : canonical_pair.
Proof.
  intros A B AB; destruct (axes_of A B AB) as (a & b & p & q & Hab & _ & ? & ? & -> & ->).
  destruct (acute_angle a b Hab) as [_ positive]; pose proof (sin_squared (angle a b)).
  pose proof (frame_rotation a b Hab) as HT; set (x := sin _) in *; set (h := cos _) in *.
  assert (Hb : is_unit (Vector x 0 h)) by (components; lra).
  assert (Ha : is_unit (Vector 0 0 1)) by (components; lra).
  assert (TA : conjugate (frame a b) (hat a) = hat (Vector 0 0 1)) by now rewrite conjugate_hat, frame_axis.
  assert (TB : conjugate (frame a b) (hat b) = hat (Vector x 0 h)) by now rewrite conjugate_hat, frame_other.
  exists (frame a b), (- p), (- q * x), (h / x); rewrite !conjugate_scale, TA, TB, Z1_axis, Z2_axis by lra.
  split; [easy |]; split; [lra |]; split; [nra |]; split; [by_entries |].
  split; [clearbody x h; components; each; field; lra |]; intros X s.
  pose proof (Rinv_0_lt_compat x positive).
  rewrite (same_factors _ _ (turn a) (turn b) X) by (apply same_turns_expm; try apply Hab; lra).
  rewrite (same_factors (expm _) _ (turn (Vector 0 0 1)) (turn (Vector x 0 h)) (conjugate _ X))
    by (apply same_turns_expm; auto; lra).
  unfold factors, turn; rewrite <- TA, <- TB, <- !conjugate_products by auto with rotations; easy.
Qed.

Lemma half_turn_about v : 0 < dot v v -> exists X, in_SO3 X /\
  forall x y, dot x (X @ y) = 2 * dot v x * dot v y / dot v v - dot x y.
Proof.
  intros Hv; destruct (has_direction v Hv) as (c & u & ? & Hu & ->); exists (turn u PI).
  split; [auto with rotations |]; intros; rewrite half_turn by assumption.
  replace (dot (times c u) (times c u)) with (c * c * dot u u) by (clear; by_entries); rewrite Hu.
  clear Hv Hu; take_apart; components; field; lra.
Qed.

(** The worst rotation is a half-turn: about a x b if n is odd, and about a - b if it is even. *)
Lemma worst_rotation a b n : acute a b -> exists X, in_SO3 X /\
  let (same, different) := if Nat.odd n then (-1, - dot a b) else (- dot a b, -1) in
  dot a (X @ a) = same /\ dot b (X @ b) = same /\ dot a (X @ b) = different /\ dot b (X @ a) = different.
Proof.
  intros (Ha & Hb & ?); destruct (Nat.odd n).
  - destruct (half_turn_about (cross a b)) as (X & ? & E); [rewrite lagrange, Ha, Hb; nra |].
    exists X; split; [easy |]; rewrite !E, (dot_comm b a), Ha, Hb.
    replace (dot (cross a b) a) with 0 by (clear; by_entries).
    replace (dot (cross a b) b) with 0 by (clear; by_entries); lra.
  - set (v := plus a (times (-1) b)).
    assert (V : forall x, dot v x = dot a x - dot b x) by (unfold v; clear; by_entries).
    assert (L : dot v v = 2 - 2 * dot a b) by (rewrite V, !(dot_comm _ v), !V, (dot_comm b a), Ha, Hb; ring).
    destruct (half_turn_about v) as (X & ? & E); [lra |].
    exists X; split; [easy |]; rewrite !E, L, !V, (dot_comm b a), Ha, Hb; repeat split; field; lra.
Qed.

Theorem order_of_generation_holds : order_of_generation.
Proof.
  intros A B AB; destruct (axes_of A B AB) as (a & b & p & q & Hab & <- & ? & ? & -> & ->).
  fold (angle a b); destruct (acute_angle a b Hab) as [Hd _]; pose proof (acute_swap a b Hab) as Hba.
  pose proof (fun m => ceiling_le PI (angle a b) m (proj1 Hd)) as spans; set (n := ceiling _) in *.
  assert (same : forall X s, factors (expm (p *: hat a)) (expm (q *: hat b)) X s <-> factors (turn a) (turn b) X s)
    by (intros; apply same_factors; apply same_turns_expm; try apply Hab; lra).
  assert (~ (n <= 1)%nat) by (rewrite spans; simpl; lra); split.
  - intros X HX; exists (n + 1)%nat; rewrite same; repeat split; try lia; left.
    rewrite (reach_holds a b X _ Hab HX), within_long, plus_INR, INR_1 by lia.
    pose proof (proj1 (spans n) (le_n n)); pose proof (angle_bound a (X @ rightmost a b (n + 1))); lra.
  - intros s all; destruct (worst_rotation a b n Hab) as (X & HX & cosines).
    destruct (all X HX) as (m & ? & Hm); apply same in Hm as [positive Hm].
    assert (far : acos (-1) = PI) by (replace (-1) with (- (1)) by ring; rewrite acos_opp, acos_1; ring).
    destruct (by_parity n) as [j [E | E]]; [lia | |]; rewrite E, ?odd_of_odd, ?odd_of_even in cosines;
      destruct cosines as (aa & bb & ab & ba); destruct (by_parity m positive) as [k [-> | ->]];
      rewrite ?odd_reach, ?even_reach, (angle_comm b a) in Hm by assumption;
      unfold angle in Hm, spans, Hd; rewrite ?aa, ?bb, ?ab, ?ba, ?acos_opp, ?far in Hm;
      [ enough (n <= 2 * k)%nat | enough (n <= 2 * k + 2)%nat
      | enough (n <= 2 * k + 1)%nat | enough (n <= 2 * k + 1)%nat ]; try lia;
      apply spans; rewrite ?plus_INR, INR_twice; simpl INR; try split_Rabs; lra.
Qed.

Theorem euler_resolution_holds : euler_resolution.
Proof.
  intros A B AB perpendicular; pose proof (order_of_generation_holds A B AB) as O.
  unfold psi, Rdiv at 2 in O; rewrite perpendicular, Rmult_0_l, Rabs_R0, acos_0 in O; pose proof PI_RGT_0.
  set (n := ceiling _) in O; replace 3%nat with (n + 1)%nat; [easy |].
  enough (n <= 2 /\ ~ n <= 1)%nat by lia; unfold n; rewrite !ceiling_le; simpl; lra.
Qed.
