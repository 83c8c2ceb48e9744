(** * The terms and the axioms of symeuler's kernel

    This is the head of each file that [symeuler check --format coq] writes. *)

Require Import QArith Qround Qreals Reals Machin Lra Lia List Classical_Prop.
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
(** A fixed power is taken by squaring: the exponent [xO n] is 2 n, and [xI n] is 2 n + 1. *)
Fixpoint power M n :=
  match n with
  | xH => M
  | xO n => mul (power M n) (power M n)
  | xI n => mul (mul (power M n) (power M n)) M
  end.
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

Lemma some_whole : exists x, whole x.
Proof. exists 0; apply whole_IZR. Qed.

Ltac linear := clear; lra.
Ltac each_entry := repeat lazymatch goal with |- _ :: _ = _ :: _ => apply f_equal2 end;
  lazymatch goal with |- ?x = ?x => reflexivity | _ => first [linear | field; lra] end.
Ltac by_equation E := idtac; lazymatch type of E with ?x = _ =>
  lazymatch goal with
  | |- x = _ => exact E
  | _ => refine (eq_trans _ E); apply f_equal; by_entries; each_entry
  end end.

(** Rewrite the goal by E where its left side stands letter for letter. Unlike [rewrite] and
    [replace], this never unfolds a real number in search of a match. *)
Ltac exchange E := lazymatch type of E with ?x = _ =>
  pattern x; lazymatch goal with |- ?P _ => refine (eq_ind_r P _ E) end; cbv beta end.
Tactic Notation "work_out" constr(x) "as" constr(y) "by" tactic3(proof) :=
  let E := fresh in assert (E : x = y) by proof; exchange E; clear E.

(** Put those names in a statement, from the inside out. Exact matches are cheap, and come first. *)
Ltac link_exact := repeat match goal with E : ?F ?x = ?a |- _ =>
  is_var a; lazymatch goal with |- context [F x] => exchange E end end.
Ltac link := link_exact; unfold Rdiv; repeat (link_exact; match goal with
  | E : ?F _ = ?a |- context [?F ?x] => work_out (F x) as a by by_equation E
  end); link_exact.

Lemma power_even M n A B : power M n = A -> mul A A = B -> power M (xO n) = B.
Proof. now intros <-. Qed.

Lemma power_odd M n A B : power M (xO n) = A -> mul A M = B -> power M (xI n) = B.
Proof. now intros <-. Qed.

(** Work out a fixed power from a list of the lower ones, so that each step is one product. *)
Ltac from_lower powers := idtac;
  lazymatch powers with
  | ?A :: ?rest =>
    lazymatch goal with
    | |- power ?M (xO ?n) = ?B => refine (power_even M n A B _ _)
    | |- power ?M (xI ?n) = ?B => refine (power_odd M n A B _ _)
    end; [lazymatch rest with [] => reflexivity | _ => from_lower rest end | by_entries; each_entry]
  end.

(** The same, where the list rises from the value of the base. It remains to show that value. *)
Ltac by_squaring powers := idtac;
  lazymatch powers with ?A :: _ =>
    lazymatch goal with |- power ?M ?n = ?B =>
      let falling := eval cbv [rev app] in (rev powers) in
      refine (eq_trans (f_equal (fun X => power X n) (_ : M = A)) (_ : power A n = B));
      [| from_lower falling]
    end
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

(** ** Rational values

    The tactic [twin] follows a real term down to its integers, and builds the same term in Q, which
    Coq can compute. So a fixed sum is one step, however many terms it has. *)

Module Rational.

Definition is x q := x = Q2R q.
Definition are := Forall2 is.

Lemma is_IZR n : is (IZR n) (inject_Z n).
Proof. unfold is, Q2R; cbn; field. Qed.

(** [Qred] is slow on two long numbers. So these cancel only between the two operands, of which
    one is short as a rule, and they begin with one step of Euclid's algorithm. *)
Definition mixed q := let n := inject_Z (Qfloor q) in (n + Qred (q - n))%Q.
Definition lowest q := if (Z.abs (Qnum q) <? Zpos (Qden q))%Z then (/ mixed (/ q))%Q else mixed q.
Definition times p q := (lowest (Qnum p # Qden q) * lowest (Qnum q # Qden p))%Q.
Definition plus p q := let r := lowest (Zpos (Qden p) # Qden q) in
  (Qnum p * Zpos (Qden r) + Qnum q * Qnum r) # (Qden p * Qden r).

Lemma lowest_correct q : lowest q == q.
Proof.
  assert (M : forall q, mixed q == q) by (intros; unfold mixed; rewrite Qred_correct; ring).
  unfold lowest; destruct (_ <? _)%Z; now rewrite M, ?Qinv_involutive.
Qed.

Lemma is_plus a b p q : is a p -> is b q -> is (a + b) (plus p q).
Proof.
  intros -> ->; unfold is, plus; rewrite <- Q2R_plus; apply Qeq_eqR.
  generalize (lowest_correct (Zpos (Qden p) # Qden q)); generalize (lowest (Zpos (Qden p) # Qden q)).
  unfold Qeq; cbn [Qplus Qnum Qden]; intros r E; rewrite !Pos2Z.inj_mul.
  apply (f_equal (Z.mul (Qnum q * Zpos (Qden p)))) in E; lia.
Qed.

Lemma is_mult a b p q : is a p -> is b q -> is (a * b) (times p q).
Proof.
  intros -> ->; unfold is, times; rewrite <- Q2R_mult; apply Qeq_eqR; rewrite !lowest_correct.
  unfold Qeq; cbn [Qmult Qnum Qden]; rewrite !Pos2Z.inj_mul; ring.
Qed.

Lemma is_opp a p : is a p -> is (- a) (- p).
Proof. intros ->; symmetry; apply Q2R_opp. Qed.

Lemma is_inv a p : is a p -> is (/ a) (/ p).
Proof.
  intros ->; unfold is; destruct (Qeq_dec p 0) as [E |]; [| now rewrite Q2R_inv].
  rewrite (Qeq_eqR _ _ E), (Qeq_eqR (/ p) 0), RMicromega.Q2R_0 by now rewrite E. apply Rinv_0.
Qed.

Definition signed relation x :=
  match relation with Lt => x < 0 | Eq => x = 0 | Gt => x > 0 end.

Lemma has_sign x q : is x q -> signed (q ?= 0)%Q x.
Proof.
  intros ->; destruct (Qcompare_spec q 0); cbn; rewrite <- RMicromega.Q2R_0;
    [now apply Qeq_eqR | now apply Qlt_Rlt ..].
Qed.

Lemma is_abs a p : is a p -> is (Rabs a) (match (p ?= 0)%Q with Lt => - p | _ => p end).
Proof.
  intros E; pose proof (has_sign a p E) as S; unfold is in *.
  destruct (p ?= 0)%Q; cbn in S; rewrite ?Q2R_opp; split_Rabs; lra.
Qed.

Lemma is_sign a p : is a p ->
  is (sign a) (inject_Z (match (p ?= 0)%Q with Lt => -1 | Eq => 0 | Gt => 1 end)).
Proof.
  intros S%has_sign; unfold is, sign; rewrite <- is_IZR.
  destruct (p ?= 0)%Q; cbn in S; repeat destruct (Rlt_dec _ _); lra.
Qed.

Lemma whole_part a p : is a p -> Int_part a = Qfloor p.
Proof.
  intros ->; pose proof (Qle_Rle _ _ (Qfloor_le p)) as L; pose proof (Qlt_Rlt _ _ (Qlt_floor p)) as U.
  rewrite <- is_IZR in L, U; unfold Int_part.
  rewrite <- (tech_up _ _ U); [lia | rewrite plus_IZR; lra].
Qed.

Lemma is_floor a p : is a p -> is (floor a) (inject_Z (Qfloor p)).
Proof. intros <-%whole_part; apply is_IZR. Qed.

Lemma is_nth n xs qs : are xs qs -> is (nth n xs 0) (nth n qs 0%Q).
Proof. intros H; revert n; induction H; intros [| n]; cbn; auto; apply (is_IZR 0). Qed.

Fixpoint run (step : Q -> list Q -> list Q) first start n :=
  match n with
  | O => start
  | S m => step (plus first (inject_Z (Z.of_nat m))) (run step first start m)
  end.

Lemma are_recur first start step k first' start' step' count :
  is first first' -> are start start' -> is (k - first) count ->
  (forall n n' s s', is n n' -> are s s' -> are (step n s) (step' n' s')) ->
  are (recur first start step k) (run step' first' start' (Z.to_nat (Qfloor count))).
Proof.
  intros F S <-%whole_part next; unfold recur, index; induction (Z.to_nat _); [easy |].
  apply next; [| easy]; rewrite INR_IZR_INZ; apply is_plus; [easy | apply is_IZR].
Qed.

Ltac head x := lazymatch x with ?F _ => head F | _ => x end.
Ltac twin := lazymatch goal with
  | H : is ?x _ |- is ?x _ => exact H
  | H : are ?x _ |- are ?x _ => exact H
  | |- is (IZR _) _ => apply is_IZR
  | |- is (?a - ?b) ?q => change (is (a + - b) q); twin
  | |- is (?a / ?b) ?q => change (is (a * / b) q); twin
  | |- is (_ + _) _ => eapply is_plus; twin
  | |- is (_ * _) _ => eapply is_mult; twin
  | |- is (- _) _ => eapply is_opp; twin
  | |- is (/ _) _ => eapply is_inv; twin
  | |- is (Rabs _) _ => eapply is_abs; twin
  | |- is (sign _) _ => eapply is_sign; twin
  | |- is (floor _) _ => eapply is_floor; twin
  | |- is (nth _ _ 0) _ => eapply is_nth; twin
  | |- are [] _ => apply Forall2_nil
  | |- are (_ :: _) _ => eapply Forall2_cons; [twin | fold are; twin]
  | |- are (recur _ _ _ _) _ => eapply are_recur; [twin | twin | twin | intros; twin]
  | |- _ ?x _ =>
    tryif is_var x then lazymatch goal with E : _ = x |- _ => refine (eq_trans (eq_sym E) (_ : is _ _)); twin end
    else (let F := head x in unfold F at 1; twin)
  end.

Lemma by_sign x q relation : is x q -> (q ?= 0)%Q = relation -> signed relation x.
Proof. intros E <-; now apply has_sign. Qed.

(** Compare a term with 0. Each name in it has an equation, with the name on the right. *)
Ltac evaluate := repeat lazymatch goal with |- _ -> _ => intro end;
  lazymatch goal with |- context [_ ?x 0] =>
    let S := fresh in eassert (S : signed _ x) by (eapply by_sign; [twin | vm_compute; reflexivity]);
    unfold signed in S; revert S; linear
  end.

End Rational.

(** ** The mean-value step

    A program computes a list of values from x. It starts with [[x]], and each instruction, from the
    last to the first, puts in front a function of a polynomial in the values so far. *)

Module Calculus.

Inductive function := Inv | Log | Sqrt | Acos | Abs | Sin | Cos | Exp.
(** [Horner n p q] is the value number n times p, plus q. *)
Inductive polynomial := Fixed (r : R) | Horner (n : nat) (p q : polynomial).
Definition program := list (function * polynomial).

Definition meaning g u :=
  match g with
  | Inv => / u | Log => ln u | Sqrt => sqrt u | Acos => acos u
  | Abs => Rabs u | Sin => sin u | Cos => cos u | Exp => exp u
  end.
Definition derived g u :=
  match g with
  | Inv => - (/ u * / u) | Log => / u | Sqrt => / sqrt u / 2 | Acos => - / sqrt (1 - u * u)
  | Abs => u * / Rabs u | Sin => cos u | Cos => - sin u | Exp => exp u
  end.
Definition continuous_at g u :=
  match g with Inv => u <> 0 | Log => u > 0 | Sqrt => u >= 0 | Acos => u * u <= 1 | _ => True end.
Definition smooth_at g u :=
  match g with Inv | Abs => u <> 0 | Log | Sqrt => u > 0 | Acos => u * u < 1 | _ => True end.

Fixpoint value p vs :=
  match p with Fixed r => r | Horner n p q => nth n vs 0 * value p vs + value q vs end.
Fixpoint slope p vs ds :=
  match p with
  | Fixed _ => 0
  | Horner n p q => nth n ds 0 * value p vs + nth n vs 0 * slope p vs ds + slope q vs ds
  end.
Fixpoint values (P : program) x :=
  match P with [] => [x] | (g, u) :: P => meaning g (value u (values P x)) :: values P x end.
Fixpoint slopes (P : program) x :=
  match P with
  | [] => [1]
  | (g, u) :: P => derived g (value u (values P x)) * slope u (values P x) (slopes P x) :: slopes P x
  end.

(** At x the program gives the values vs, and each of its functions is continuous. *)
Fixpoint continuous (P : program) x vs :=
  match P, vs with
  | [], _ => [x] = vs
  | (g, u) :: P, v :: vs => meaning g (value u vs) = v /\ continuous_at g (value u vs) /\ continuous P x vs
  | _, _ => False
  end.

(** At x it gives the values vs with the derivatives ds, and each of its functions is smooth. *)
Fixpoint smooth (P : program) x vs ds :=
  match P, vs, ds with
  | [], _, _ => [x] = vs /\ [1] = ds
  | (g, u) :: P, v :: vs, d :: ds => meaning g (value u vs) = v /\ smooth_at g (value u vs) /\
    derived g (value u vs) * slope u vs ds = d /\ smooth P x vs ds
  | _, _, _ => False
  end.

Lemma derived_is_derivative g u : smooth_at g u -> derivable_pt_lim (meaning g) u (derived g u).
Proof.
  destruct g; unfold meaning; cbn; intros H.
  - replace (- _) with ((0 * id u - 1 * fct_cte 1 u) / (id u)²) by (unfold id, fct_cte, Rsqr; now field).
    apply (derivable_pt_lim_ext (fct_cte 1 / id)%F); [intros; apply Rmult_1_l |].
    apply derivable_pt_lim_div; [apply derivable_pt_lim_const | apply derivable_pt_lim_id | easy].
  - now apply derivable_pt_lim_ln.
  - replace (_ / 2) with (/ (2 * sqrt u)) by (rewrite Rinv_mult; lra); now apply derivable_pt_lim_sqrt.
  - assert (inside : -1 < u < 1) by nra; apply (derive_pt_eq_1 acos _ _ (derivable_pt_acos u inside)).
    rewrite derive_pt_acos; unfold Rsqr; lra.
  - destruct (Rlt_dec 0 u).
    + rewrite Rabs_right, Rinv_r by lra; now apply Rabs_derive_1.
    + replace (u * _) with (-1) by (rewrite Rabs_left by lra; now field); apply Rabs_derive_2; lra.
  - apply derivable_pt_lim_sin.
  - apply derivable_pt_lim_cos.
  - apply derivable_pt_lim_exp.
Qed.

Lemma continuous_if_derivable G x d : derivable_pt_lim G x d -> continuity_pt G x.
Proof. intros; apply derivable_continuous_pt; now exists d. Qed.

Lemma acos_near_1 e : 0 < e -> exists d, d > 0 /\ forall y, 1 - d < y -> 0 <= acos y < e.
Proof.
  intros; pose proof PI_RGT_0; set (t := Rmin e PI).
  assert (0 < t /\ t <= e /\ t <= PI) by (unfold t, Rmin; destruct (Rle_dec _ _); lra).
  assert (cos t < cos 0) by (apply cos_decreasing_1; lra); rewrite cos_0 in *.
  exists (1 - cos t); split; [lra |]; intros y near; pose proof (acos_bound y); pose proof (COS_bound t).
  destruct (Rle_dec 1 y); [unfold acos; repeat destruct (Rle_dec _ _); lra |].
  enough (acos y < t) by lra; apply cos_decreasing_0; rewrite ?cos_acos; lra.
Qed.

Lemma acos_continuous_at_ends u : u = 1 \/ u = - (1) -> continuity_pt acos u.
Proof.
  intros ends e positive; destruct (acos_near_1 e positive) as (d & ? & near).
  exists d; split; [easy |]; cbn; unfold R_dist; intros y [_ close].
  destruct ends as [-> | ->]; [specialize (near y) | specialize (near (- y))];
    rewrite ?acos_opp, ?acos_1 in *; split_Rabs; lra.
Qed.

Lemma meaning_is_continuous g u : continuous_at g u -> continuity_pt (meaning g) u.
Proof.
  intros H; destruct (classic (smooth_at g u)) as [S | rough].
  - apply (continuous_if_derivable _ _ _ (derived_is_derivative g u S)).
  - destruct g; cbn in H, rough; try easy.
    + apply continuity_pt_sqrt; lra.
    + apply acos_continuous_at_ends; destruct (Rle_dec 0 u); [left | right]; nra.
    + apply Rcontinuity_abs.
Qed.

Lemma value_is_continuous V x p : (forall n, continuity_pt (fun t => nth n (V t) 0) x) ->
  continuity_pt (fun t => value p (V t)) x.
Proof.
  intros H; induction p as [| n p Hp q Hq]; [now apply continuity_pt_const |].
  exact (continuity_pt_plus _ _ x (continuity_pt_mult _ _ x (H n) Hp) Hq).
Qed.

Lemma slope_is_derivative V x ds p :
  (forall n, derivable_pt_lim (fun t => nth n (V t) 0) x (nth n ds 0)) ->
  derivable_pt_lim (fun t => value p (V t)) x (slope p (V x) ds).
Proof.
  intros H; induction p as [| n p Hp q Hq]; [apply derivable_pt_lim_const |].
  exact (derivable_pt_lim_plus _ _ x _ _ (derivable_pt_lim_mult _ _ x _ _ (H n) Hp) Hq).
Qed.

Lemma continuous_program P x : forall vs, continuous P x vs ->
  values P x = vs /\ forall n, continuity_pt (fun t => nth n (values P t) 0) x.
Proof.
  induction P as [| [g u] P IH].
  - intros vs <-; split; [easy |]; intros [| [| n]]; try now apply continuity_pt_const.
    apply (continuous_if_derivable _ _ _ (derivable_pt_lim_id x)).
  - intros [| v vs]; [easy |]; intros (<- & C & [<- H]%IH); split; [easy |]; intros [| n]; [| apply H].
    exact (continuity_pt_comp _ _ x (value_is_continuous _ x u H) (meaning_is_continuous g _ C)).
Qed.

Lemma smooth_program P x : forall vs ds, smooth P x vs ds -> values P x = vs /\ slopes P x = ds /\
  forall n, derivable_pt_lim (fun t => nth n (values P t) 0) x (nth n ds 0).
Proof.
  induction P as [| [g u] P IH].
  - intros vs ds [<- <-]; repeat split; intros [| [| n]]; try apply derivable_pt_lim_const.
    apply derivable_pt_lim_id.
  - intros [| v vs] [| d ds]; try easy; intros (<- & S & <- & (<- & <- & H)%IH); repeat split.
    intros [| n]; [| apply H].
    exact (derivable_pt_lim_comp _ _ x _ _ (slope_is_derivative _ x _ u H) (derived_is_derivative g _ S)).
Qed.

(** If D is not the derivative of G somewhere between, that point will do. *)
Lemma point_between G D a b : exists c, a < b -> continuity_pt G a -> continuity_pt G b ->
  a < c < b /\ (derivable_pt_lim G c (D c) -> G b - G a = D c * (b - a)).
Proof.
  destruct (classic (exists c, a < c < b /\ ~ derivable_pt_lim G c (D c))) as [[c ?] | none]; [exists c; tauto |].
  destruct (classic (a < b /\ continuity_pt G a /\ continuity_pt G b)) as [(L & ? & ?) |]; [| exists a; tauto].
  assert (all : forall c, a < c < b -> derivable_pt_lim G c (D c)) by (intros; apply NNPP; eauto).
  destruct (MVT G id a b (fun c H => exist _ (D c) (all c H))
    (fun c _ => exist _ 1 (derivable_pt_lim_id c)) L) as (c & inside & E).
  - intros c [[? | <-] [? | ->]]; eauto using continuous_if_derivable.
  - intros c _; apply (continuous_if_derivable _ _ _ (derivable_pt_lim_id c)).
  - exists c; unfold id in E; cbn in E; split; [easy | lra].
Qed.

Lemma mean_value P F a b : exists c, forall at_a at_b,
  a < b -> continuous P a at_a -> continuous P b at_b -> a < c /\ c < b /\
  forall at_c ds, smooth P c at_c ds -> value F at_b - value F at_a = slope F at_c ds * (b - a).
Proof.
  destruct (point_between (fun t => value F (values P t)) (fun t => slope F (values P t) (slopes P t)) a b)
    as [c M].
  exists c; intros at_a at_b L [<- A]%continuous_program [<- B]%continuous_program.
  destruct (M L) as [[] E]; try now apply value_is_continuous.
  repeat split; auto; intros at_c ds (<- & <- & C)%smooth_program; now apply E, slope_is_derivative.
Qed.

Ltac run := cbv [continuous smooth meaning derived continuous_at smooth_at value slope nth].

End Calculus.

Lemma or_by_denial (P Q : Prop) : (~ P -> Q) -> P \/ Q.
Proof. destruct (classic P); auto. Qed.

(** Put in the goal the name that the equation E gives to a value. *)
Ltac put E := lazymatch type of E with ?F _ = ?a =>
  match goal with |- context [F ?x] => work_out (F x) as a by by_equation E end end.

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
Definition axiom_exp_sum := exp_plus.
Definition axiom_exp_log := exp_ln.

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
