(** * The terms and the axioms of symeuler's kernel

    This is the head of each file that [symeuler check --format coq] writes. *)

Require Import Reals Machin Lra Lia List.
Import ListNotations.
Open Scope R_scope.

(** ** What the names in a statement mean *)

Definition whole x := exists n, x = IZR n.
Definition floor x := IZR (Int_part x).
Definition index k := Z.to_nat (Int_part k).
Definition sign x := if Rlt_dec 0 x then 1 else if Rlt_dec x 0 then -1 else 0.
Definition cbrt x := sign x * Rpower (Rabs x) (/ 3).

Definition delta rho := acos (Rabs rho / sqrt (1 + rho * rho)).
Definition kbar rho := - floor (- (PI / 2 / delta rho)) - 1.

(** The recurrences (13) and (14). *)
Fixpoint heights rho n :=
  match n with
  | O => -1
  | S n => let z := heights rho n in
    2 * rho * rho / (1 + rho * rho) * (sqrt (1 - z * z) / Rabs rho + z) - z
  end.
Definition z rho k := heights rho (index k).
Definition f rho k := sqrt (1 - z rho k * z rho k) / Rabs rho + z rho k.

(** The kernel's rule for recurrences. A state is the list of the latest terms. *)
Fixpoint repeated (step : R -> list R -> list R) first start n :=
  match n with O => start | S m => step (first + INR m) (repeated step first start m) end.
Definition recur first start step k := repeated step first start (index (k - first)).

(** A matrix is the list of its rows. *)
Fixpoint zip {A B} (op : A -> A -> B) a b :=
  match a, b with x :: a, y :: b => op x y :: zip op a b | _, _ => [] end.
Definition entry (M : list (list R)) i j := nth j (nth i M []) 0.
Definition table n m (value : nat -> nat -> R) := map (fun i => map (value i) (seq 0 m)) (seq 0 n).
Definition total := fold_right Rplus 0.
Definition add := zip (zip Rplus).
Definition scale c := map (map (Rmult c)).
Definition transpose M := table (length (hd [] M)) (length M) (fun i j => entry M j i).
Definition mul A B := map (fun row => map (fun c => total (zip Rmult row c)) (transpose B)) A.
Definition identity n := table n n (fun i j => if Nat.eqb i j then 1 else 0).
Definition trace M := total (map (fun i => entry M i i) (seq 0 (length M))).
Definition without {A} i (items : list A) := firstn i items ++ skipn (S i) items.
Definition minor (M : list (list R)) i j := map (without j) (without i M).
Fixpoint expansion n M :=
  match n with
  | O => 1
  | S m => total (map (fun j => (-1) ^ j * entry M 0 j * expansion m (minor M 0 j)) (seq 0 n))
  end.
Definition det M := expansion (length M) M.
Definition inverse M := let n := length M in
  scale (/ det M) (table n n (fun i j => (-1) ^ (i + j) * det (minor M j i))).
Fixpoint power M n := match n with O => identity (length M) | S n => mul M (power M n) end.
Definition same (A B : list (list R)) := fold_right and True (concat (zip (zip eq) A B)).

(** Rodrigues' formula for the exponential of t K, for a skew-symmetric K. *)
Definition expm K t :=
  let speed := sqrt (- trace (mul K K) / 2) in let U := scale (/ speed) K in
  add (identity 3) (add (scale (sin (t * speed)) U) (scale (1 - cos (t * speed)) (mul U U))).

Ltac by_entries := cbv [zip entry table total add scale transpose mul identity trace without minor
  expansion det inverse power same expm map nth seq fold_right length hd firstn skipn app concat
  Nat.eqb Nat.add].

(** ** Whole numbers *)

Lemma whole_IZR n : whole (IZR n).
Proof. now exists n. Qed.

Lemma whole_plus a b : whole a -> whole b -> whole (a + b).
Proof. intros [m ->] [n ->]; rewrite <- plus_IZR; apply whole_IZR. Qed.

Lemma whole_minus a b : whole a -> whole b -> whole (a - b).
Proof. intros [m ->] [n ->]; rewrite <- minus_IZR; apply whole_IZR. Qed.

Lemma whole_mult a b : whole a -> whole b -> whole (a * b).
Proof. intros [m ->] [n ->]; rewrite <- mult_IZR; apply whole_IZR. Qed.

Lemma whole_floor x a : floor x = a -> whole a.
Proof. intros <-; apply whole_IZR. Qed.

Lemma whole_kbar rho : whole (kbar rho).
Proof. unfold kbar, floor; rewrite <- opp_IZR, <- minus_IZR; apply whole_IZR. Qed.

Ltac whole := repeat lazymatch goal with
  | H : whole ?x |- whole ?x => exact H
  | |- whole (IZR _) => apply whole_IZR
  | |- whole (kbar _) => apply whole_kbar
  | |- whole (_ + _) => apply whole_plus
  | |- whole (_ - _) => apply whole_minus
  | |- whole (_ * _) => apply whole_mult
  end.

Lemma gap x : whole x -> x <= -1 \/ 0 <= x.
Proof. intros [n ->]; destruct (Z_le_gt_dec 0 n); [right | left]; apply IZR_le; lia. Qed.

Lemma whole_induction (P : R -> Prop) first : whole first -> (forall k, k < first -> P k) ->
  (forall k, whole k -> (forall j, whole j -> j < k -> P j) -> P k) -> forall k, whole k -> P k.
Proof.
  intros [m ->] below step k [n ->]; induction n as [n IH] using (well_founded_ind (Z.lt_wf m)) in |- *.
  apply step; [apply whole_IZR |]; intros j [i ->] L%lt_IZR.
  destruct (Z_lt_le_dec i m); [now apply below, IZR_lt | apply IH; lia].
Qed.

Lemma floor_bounds x : floor x <= x < floor x + 1.
Proof. destruct (base_Int_part x); unfold floor; lra. Qed.

Lemma index_IZR n : index (IZR n) = Z.to_nat n.
Proof.
  unfold index, Int_part; rewrite <- (tech_up (IZR n) (n + 1)); [f_equal; lia | |]; rewrite plus_IZR; lra.
Qed.

Lemma index_next k : whole k -> 0 <= k -> index (k + 1) = S (index k).
Proof. intros [n ->] L%le_IZR; rewrite <- plus_IZR, !index_IZR; lia. Qed.

Lemma recur_start first start step : recur first start step first = start.
Proof. unfold recur; replace (first - first) with 0 by ring; now rewrite index_IZR. Qed.

Lemma recur_next first start step k : whole first -> whole k -> first <= k ->
  recur first start step (k + 1) = step k (recur first start step k).
Proof.
  intros [m ->] [n ->] L%le_IZR; unfold recur; rewrite <- plus_IZR, <- !minus_IZR, !index_IZR.
  replace (Z.to_nat (n + 1 - m)) with (S (Z.to_nat (n - m))) by lia; simpl.
  rewrite INR_IZR_INZ, <- plus_IZR; do 2 f_equal; lia.
Qed.

Ltac by_recurrence := rewrite ?recur_next, ?recur_start by (solve [whole] || lra); repeat split.

(** ** The steps of a certificate

    In a lemma of the kernel each value of a function has a name, so that the rest is polynomials. *)

Lemma named (x : R) : exists a, x = a.
Proof. now exists x. Qed.

Ltac linear := clear; lra.
Ltac each_entry := repeat lazymatch goal with |- _ :: _ = _ :: _ => apply f_equal2 end;
  lazymatch goal with |- [] = [] => reflexivity | _ => field; lra end.
Ltac by_equation E := etransitivity; [| exact E]; apply f_equal; each_entry.

(** Put those names in a statement, from the inside out. *)
Ltac link := unfold Rdiv; repeat match goal with
  | E : ?F _ = ?a |- context [?F ?x] => replace (F x) with a by (symmetry; by_equation E)
  end.

Ltac by_axiom A := try (specialize (A ltac:(whole))); revert A; link; linear.

Lemma sign_abs x : sign x = x / Rabs x.
Proof.
  unfold sign; destruct (Rlt_dec 0 x); [| destruct (Rlt_dec x 0)]; split_Rabs; try (field; lra); try lra.
  replace x with 0; lra.
Qed.

(** For what is simplified as a statement is read, such as sqrt 1 and / (2 * x). *)
Ltac simplest :=
  repeat match goal with E : _ = ?a |- context [?a] => is_var a; rewrite <- E end;
  rewrite ?sqrt_0, ?sqrt_1, ?Rinv_mult, ?Rinv_inv;
  first [ lra | rewrite sign_abs; lra | unfold sign; repeat destruct (Rlt_dec _ _); lra ].

Lemma square_ge r : r * r >= 0.
Proof. nra. Qed.

Lemma square_gt {p} : p <> 0 -> p * p > 0.
Proof. nra. Qed.

Lemma times_ge {p q} : p >= 0 -> q >= 0 -> p * q >= 0.
Proof. nra. Qed.

Lemma times_gt {p q} : p > 0 -> q > 0 -> p * q > 0.
Proof. nra. Qed.

Lemma times_zero c {p} : p = 0 -> c * p = 0.
Proof. nra. Qed.

(** ** The axioms of the kernel, and its definitions of z and f *)

Lemma axiom_right_angle : PI > 0 /\ cos 0 = 1 /\ sin 0 = 0 /\ cos (PI / 2) = 0 /\ sin (PI / 2) = 1.
Proof. auto using PI_RGT_0, cos_0, sin_0, cos_PI2, sin_PI2. Qed.

Lemma axiom_pythagoras x : cos x * cos x + sin x * sin x = 1.
Proof. rewrite Rplus_comm; apply sin2_cos2. Qed.

Lemma axiom_addition x y :
  cos (x + y) = cos x * cos y - sin x * sin y /\ sin (x + y) = sin x * cos y + cos x * sin y.
Proof. auto using cos_plus, sin_plus. Qed.

Lemma axiom_parity x : cos (- x) = cos x /\ sin (- x) = - sin x.
Proof. auto using cos_neg, sin_neg. Qed.

Lemma axiom_same_angle x y : x = y -> cos x = cos y /\ sin x = sin y.
Proof. now intros ->. Qed.

Lemma axiom_cosine_falls x y : 0 <= x -> x < y -> y <= PI -> cos y < cos x.
Proof. intros; apply cos_decreasing_1; lra. Qed.

Definition axiom_sine_below := sin_lt_x.

Lemma axiom_tangent_above x : 0 < x -> x < PI -> x * cos x < sin x.
Proof.
  intros positive below; destruct (MVT_cor2 (sin - id * cos)%F (fun t => t * sin t) 0 x positive)
    as (t & E & ?).
  - intros t _; replace (t * sin t) with (cos t - (1 * cos t + t * - sin t)) by ring.
    apply derivable_pt_lim_minus; [apply derivable_pt_lim_sin |].
    apply (derivable_pt_lim_mult id); [apply derivable_pt_lim_id | apply derivable_pt_lim_cos].
  - unfold minus_fct, mult_fct, id in E; rewrite sin_0 in E.
    assert (0 < t * sin t) by (apply Rmult_lt_0_compat; [| apply sin_gt_0]; lra); nra.
Qed.

Lemma axiom_pi_bounds : 3.14159265 < PI < 3.14159266.
Proof.
  pose proof (PI_2_3_7_ineq 4) as B; unfold PI_2_3_7_tg, Ratan_seq, tg_alt in B.
  cbn [sum_f_R0 Nat.mul Nat.add] in B; rewrite !INR_IZR_INZ in B; simpl in B; lra.
Qed.

Lemma axiom_acos x : x * x <= 1 -> 0 <= acos x <= PI /\ cos (acos x) = x.
Proof. split; [apply acos_bound | apply cos_acos; nra]. Qed.

Lemma axiom_sqrt x : 0 <= x -> 0 <= sqrt x /\ sqrt x * sqrt x = x.
Proof. auto using sqrt_pos, sqrt_sqrt. Qed.

Lemma axiom_abs x : 0 <= Rabs x /\ Rabs x * Rabs x = x * x.
Proof. split_Rabs; lra. Qed.

Lemma axiom_sign x : sign x * Rabs x = x /\ sign x * x = Rabs x /\ sign x * sign x * sign x = sign x.
Proof. unfold sign; destruct (Rlt_dec 0 x); [| destruct (Rlt_dec x 0)]; split_Rabs; lra. Qed.

Lemma axiom_cbrt x : cbrt x * cbrt x * cbrt x = x.
Proof.
  unfold cbrt; destruct (axiom_sign x) as (E & _ & cube), (Req_dec x 0) as [-> | nonzero].
  - rewrite sign_abs; lra.
  - set (r := Rpower _ _); transitivity (sign x * sign x * sign x * (r * r * r)); [ring |].
    unfold r; rewrite cube, <- !Rpower_plus; replace (_ + _) with 1 by lra.
    now rewrite Rpower_1 by now apply Rabs_pos_lt.
Qed.

Lemma axiom_inv x : x <> 0 -> x * / x = 1.
Proof. apply Rinv_r. Qed.

Definition axiom_floor := floor_bounds.
Definition axiom_exp := exp_pos.

Lemma axiom_delta rho : 0 < delta rho <= PI / 2 /\ Rabs rho * sin (delta rho) = cos (delta rho).
Proof.
  unfold delta; destruct (axiom_abs rho), (axiom_sqrt (1 + rho * rho)) as [? square]; [nra |].
  set (r := sqrt _) in *; assert (0 < r) by nra; set (c := Rabs rho / r).
  assert (E : Rabs rho = c * r) by (unfold c; field; lra); assert (0 <= c) by nra.
  assert (Rabs rho < r) by nra; assert (c < 1) by nra.
  destruct (axiom_acos c) as [range C]; [nra |]; pose proof PI_RGT_0.
  pose proof (axiom_pythagoras (acos c)) as P; pose proof (sin_ge_0 _ (proj1 range) (proj2 range)).
  rewrite C in *; repeat split.
  - apply cos_decreasing_0; rewrite ?C, ?cos_0; lra.
  - apply cos_decr_0; rewrite ?C, ?cos_PI2; lra.
  - rewrite E in *; assert (S : r * sin (acos c) = 1) by (apply Rsqr_inj; unfold Rsqr; nra).
    now rewrite Rmult_assoc, S, Rmult_1_r.
Qed.

Lemma axiom_kbar rho : kbar rho * delta rho < PI / 2 <= (kbar rho + 1) * delta rho.
Proof.
  destruct (axiom_delta rho) as [? _]; unfold kbar; set (x := PI / 2 / _).
  replace (PI / 2) with (x * delta rho) by (unfold x; field; lra); pose proof (floor_bounds (- x)); nra.
Qed.

Lemma axiom_z_start rho n : n = 0 -> z rho n = -1.
Proof. intros ->; unfold z; now rewrite index_IZR. Qed.

Lemma axiom_recurrences rho n : whole n -> 0 <= n ->
  z rho (n + 1) = 2 * rho * rho / (1 + rho * rho) * f rho n - z rho n /\
  f rho n = sqrt (1 - z rho n * z rho n) / Rabs rho + z rho n.
Proof. intros; unfold f, z; now rewrite index_next. Qed.
