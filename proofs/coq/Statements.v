(** * What is proved

    Every definition and every statement is here. Each statement [name] is proved in another file,
    as the theorem [name_holds]. Equation numbers are those of D'Alessandro's paper. *)

Require Import Reals List.
From Symeuler Require Code.
Import ListNotations.
Open Scope R_scope.

(** ** Vectors, and matrices by rows *)

Record vector := Vector { vx : R; vy : R; vz : R }.
Record matrix := Matrix { row1 : vector; row2 : vector; row3 : vector }.

Definition dot a b := vx a * vx b + vy a * vy b + vz a * vz b.
Definition cross a b :=
  Vector (vy a * vz b - vz a * vy b) (vz a * vx b - vx a * vz b) (vx a * vy b - vy a * vx b).
Definition plus a b := Vector (vx a + vx b) (vy a + vy b) (vz a + vz b).
Definition times c a := Vector (c * vx a) (c * vy a) (c * vz a).
Definition is_unit a := dot a a = 1.
Definition angle a b := acos (dot a b).

Definition entry X (i j : nat) :=
  let row := match i with 1%nat => row1 X | 2%nat => row2 X | _ => row3 X end in
  match j with 1%nat => vx row | 2%nat => vy row | _ => vz row end.
Definition transpose X :=
  let column j := Vector (entry X 1 j) (entry X 2 j) (entry X 3 j) in
  Matrix (column 1%nat) (column 2%nat) (column 3%nat).
Definition act X v := Vector (dot (row1 X) v) (dot (row2 X) v) (dot (row3 X) v).
Definition by_rows F X := Matrix (F (row1 X)) (F (row2 X)) (F (row3 X)).
Definition mul X Y := by_rows (act (transpose Y)) X.
Definition scale c X := by_rows (times c) X.
Definition add X Y := Matrix (plus (row1 X) (row1 Y)) (plus (row2 X) (row2 Y)) (plus (row3 X) (row3 Y)).
Definition det X := dot (row1 X) (cross (row2 X) (row3 X)).
Definition trace X := entry X 1 1 + entry X 2 2 + entry X 3 3.
Definition I3 := Matrix (Vector 1 0 0) (Vector 0 1 0) (Vector 0 0 1).

Infix "@" := act (at level 35, right associativity).
Infix "**" := mul (at level 41, right associativity).
Infix "*:" := scale (at level 42, right associativity).
Infix "<+>" := add (at level 50, left associativity).

Definition in_SO3 X := transpose X ** X = I3 /\ det X = 1.
Definition in_so3 Z := transpose Z = -1 *: Z.
Definition conjugate T X := T ** X ** transpose T.

(** ** Generators and their exponentials *)

Definition inner A B := trace (A ** transpose B).                                      (* (4) *)
Definition psi A B := inner A B / (sqrt (inner A A) * sqrt (inner B B)).               (* (5) *)
Definition independent A B :=
  in_so3 A /\ in_so3 B /\ forall a b, (a *: A) <+> (b *: B) = 0 *: I3 -> a = 0 /\ b = 0.

(** Rodrigues' formula for e^(Zt). The statement [exponential] shows that it is that. *)
Definition speed Z := sqrt (inner Z Z / 2).
Definition expm Z t :=
  let w := speed Z in I3 <+> (sin (w * t) / w *: Z) <+> ((1 - cos (w * t)) / (w * w) *: Z ** Z).

Definition exponential := forall Z, in_so3 Z -> 0 < speed Z ->
  expm Z 0 = I3 /\ forall t, in_SO3 (expm Z t) /\ forall x y,
  derivable_pt_lim (fun t => dot y (expm Z t @ x)) t (dot y (Z @ expm Z t @ x)).

Definition hat w :=
  Matrix (Vector 0 (- vz w) (vy w)) (Vector (vz w) 0 (- vx w)) (Vector (- vy w) (vx w) 0).
Definition turn u := expm (hat u).

(** ** Products (3), with positive times *)

Section Products.
Context {G : Type} (op : G -> G -> G) (one : G).

(** X is F t1 * H t2 * F t3 * ..., with s factors. *)
Fixpoint alternating (F H : R -> G) (s : nat) (X : G) : Prop :=
  match s with
  | 0%nat => X = one
  | S n => exists t Y, 0 < t /\ alternating H F n Y /\ X = op (F t) Y
  end.

End Products.

Definition product := alternating mul I3.
Definition factors F H X s := (1 <= s)%nat /\ (product F H s X \/ product H F s X).
Definition ends_with F H X s := (1 <= s)%nat /\ if Nat.odd s then product F H s X else product H F s X.
Definition least (P : nat -> Prop) n := P n /\ forall m, P m -> (n <= m)%nat.

(** ** Section 1: bang-bang control

    There are s pieces, and piece k lasts from the time tau k to the time tau (k + 1). *)

Definition by_turns (M N : R) k := if Nat.even k then M else N.

(** The control u is M on the first piece, N on the second, and so on. *)
Definition is_bang_bang M N (u : R -> R) (tau : nat -> R) s :=
  tau 0%nat = 0 /\ forall k, (k < s)%nat ->
  tau k < tau (S k) /\ forall t, tau k < t < tau (S k) -> u t = by_turns M N k.

(** X solves (2), entry by entry. To be continuous at the two ends, it may stay constant beyond. *)
Definition is_solution A B (u : R -> R) (tau : nat -> R) s (X : R -> matrix) :=
  X 0 = I3 /\ forall i j, let x t := entry (X t) i j in
  (forall t, 0 <= t <= tau s -> continuity_pt x t) /\
  forall k t, (k < s)%nat -> tau k < t < tau (S k) ->
    derivable_pt_lim x t (entry ((A <+> (u t *: B)) ** X t) i j).

(** Some control with the values M and N, and n switches, steers from I to Xf. *)
Definition steers A B M N Xf n := exists u tau X,
  (is_bang_bang M N u tau (S n) \/ is_bang_bang N M u tau (S n)) /\
  is_solution A B u tau (S n) X /\ X (tau (S n)) = Xf.

Definition bang_bang := forall A B M N Xf, independent A B -> M <> N ->
  let words := factors (expm (A <+> (M *: B))) (expm (A <+> (N *: B))) Xf in
  independent (A <+> (M *: B)) (A <+> (N *: B)) /\
  (forall n, steers A B M N Xf n <-> words (S n)) /\
  (in_SO3 Xf -> exists n, least words (S n) /\ least (steers A B M N Xf) n).

Definition controllability := forall A B M N Xf, independent A B -> M <> N -> in_SO3 Xf ->
  exists n, steers A B M N Xf n.

(** ** The count, without a frame *)

Definition acute u w := is_unit u /\ is_unit w /\ 0 <= dot u w < 1.
Definition rightmost {T} (u w : T) s := if Nat.odd s then u else w.
Definition ceiling x := Z.to_nat (1 - up (- x)).

Definition within delta s theta :=
  match s with 1%nat => theta = 0 | 2%nat => theta = delta | _ => theta <= (INR s - 1) * delta end.

Definition reach := forall u w X s, acute u w -> in_SO3 X -> (1 <= s)%nat ->
  product (turn u) (turn w) s X <-> within (angle u w) s (angle u (X @ rightmost u w s)).

Definition count a b X :=
  let delta := angle a b in
  let odd u := (1 + 2 * ceiling (angle u (X @ u) / (2 * delta)))%nat in
  let even u v := (2 + 2 * ceiling (Rabs (angle u (X @ v) - delta) / (2 * delta)))%nat in
  min (min (odd a) (odd b)) (min (even a b) (even b a)).

Definition count_formula := forall a b X, acute a b -> in_SO3 X ->
  least (factors (turn a) (turn b) X) (count a b X).

(** ** Section 2 *)

Definition S12 := Matrix (Vector 0 1 0) (Vector (-1) 0 0) (Vector 0 0 0).
Definition S13 := Matrix (Vector 0 0 1) (Vector 0 0 0) (Vector (-1) 0 0).
Definition S23 := Matrix (Vector 0 0 0) (Vector 0 0 1) (Vector 0 (-1) 0).
Definition Z1 := S12.                                                                  (* (10) *)
Definition Z2 rho := (rho *: S12) <+> S23.                                             (* (11) *)

Definition acute_axes := forall A B, independent A B -> exists a b p q,
  acute a b /\ dot a b = Rabs (psi A B) /\ p <> 0 /\ q <> 0 /\
  forall t, expm A t = turn a (p * t) /\ expm B t = turn b (q * t).

Definition canonical_pair := forall A B, independent A B -> exists T lambda d rho,
  in_SO3 T /\ lambda <> 0 /\ d <> 0 /\
  conjugate T A = lambda *: Z1 /\ conjugate T B = d *: Z2 rho /\
  forall X s, factors (expm A) (expm B) X s <-> factors (expm Z1) (expm (Z2 rho)) (conjugate T X) s.

Definition suffice A B s :=
  forall X, in_SO3 X -> exists n, (n <= s)%nat /\ factors (expm A) (expm B) X n.

Definition order_of_generation := forall A B, independent A B ->
  least (suffice A B) (ceiling (PI / acos (Rabs (psi A B))) + 1).

Definition euler_resolution := forall A B, independent A B -> inner A B = 0 -> least (suffice A B) 3.

(** ** Section 3 *)

Definition f_of rho z := 1 / Rabs rho * sqrt (1 - z ^ 2) + z.                          (* (13) *)
Fixpoint z rho k :=
  match k with
  | 0%nat => -1
  | S k => 2 * rho ^ 2 / (1 + rho ^ 2) * f_of rho (z rho k) - z rho k                  (* (14) *)
  end.
Definition f rho k := f_of rho (z rho k).
Definition is_kbar rho := least (fun k => 1 <= f rho k).

Definition lemma_3_1 := forall rho, rho <> 0 -> exists kbar, (1 <= kbar)%nat /\
  (forall k, (k <= kbar)%nat -> Rabs (z rho k) <= 1) /\
  (forall k, (k < kbar)%nat -> f rho k < 1) /\ f rho kbar >= 1.

Definition remark := forall rho kbar k, rho <> 0 -> is_kbar rho kbar -> (k <= kbar + 1)%nat ->
  z rho k = - cos (INR k * acos (- z rho 1)).

(** The program runs the recurrences with no root. *)
Definition run rho k := let w := 1 / (1 + rho ^ 2) in
  Nat.iter k (fun pair => Code.step (fst pair) (snd pair) (1 - w) w) (-1, 0).

Definition computed_sequences := forall rho kbar k, rho <> 0 -> is_kbar rho kbar ->
  ((k <= kbar + 1)%nat -> fst (run rho k) = z rho k) /\
  ((k <= kbar)%nat -> snd (run rho k) + fst (run rho k) = f rho k).

Definition sign x := if Rlt_dec 0 x then 1 else if Rlt_dec x 0 then -1 else 0.

(** The highest index up to k whose z is below the height. *)
Fixpoint highest rho height k :=                                                       (* (21) *)
  match k with
  | 0%nat => 0%nat
  | S j => if Rlt_dec (z rho k) height then k else highest rho height j
  end.

Definition order rho kbar X : nat :=                                        (* O(X): (22), (23) *)
  let (x13, x33) := (entry X 1 3, entry X 3 3) in
  if Req_EM_T x33 1 then 1
  else if Rle_dec (- x33) (z rho 1) then if Req_EM_T x13 (rho * (- x33 + 1)) then 2 else 3
  else let k := highest rho (- x33) kbar in
    if Rge_dec (sign rho * x13) (- Rabs rho * (x33 + f rho k)) then 2 * k + 2 else 2 * k + 3.

Definition is_MIN rho X := least (factors (expm Z1) (expm (Z2 rho)) X).

(** What MIN stands for in a statement for [symeuler check]. *)
Definition paper_count := forall rho X, rho <> 0 -> in_SO3 X ->
  let delta := acos (Rabs rho / sqrt (1 + rho ^ 2)) in
  let (a, b) := (Vector 0 0 1, Vector (sign rho * sin delta) 0 (cos delta)) in
  angle a b = delta /\ is_MIN rho X (count a b X).

(** The laws of MIN that a proof of [symeuler check] may cite. [paper_count] shows that MIN exists. *)
Definition axes_angle rho := acos (Rabs rho / sqrt (1 + rho ^ 2)).

Definition count_bounds := forall rho X s, rho <> 0 -> in_SO3 X -> is_MIN rho X s ->
  (1 <= s <= ceiling (PI / axes_angle rho) + 1)%nat.

Definition count_transpose := forall rho X s, rho <> 0 -> in_SO3 X -> is_MIN rho X s ->
  in_SO3 (transpose X) /\ is_MIN rho (transpose X) s.

Definition count_product := forall rho X Y m n s, rho <> 0 -> in_SO3 X -> in_SO3 Y ->
  is_MIN rho X m -> is_MIN rho Y n -> in_SO3 (X ** Y) /\ (is_MIN rho (X ** Y) s -> (s <= m + n)%nat).

Definition count_turn := forall rho X, rho <> 0 -> in_SO3 X ->
  let delta := axes_angle rho in
  let (a, b) := (Vector 0 0 1, Vector (sign rho * sin delta) 0 (cos delta)) in
  dot a (X @ a) = 1 \/ dot b (X @ b) = 1 -> is_MIN rho X 1.

Definition count_y_turn := forall rho t, rho <> 0 -> 0 < t <= PI ->
  let (delta, X) := (axes_angle rho, turn (Vector 0 1 0) t) in
  (t < 2 * delta -> is_MIN rho X 3) /\ (2 * delta <= t -> is_MIN rho X (2 * ceiling (t / (2 * delta)))).

Definition isotropy := forall X, in_SO3 X -> X @ Vector 0 0 (-1) = Vector 0 0 (-1) ->
  exists t, 0 < t /\ X = expm Z1 t.

Definition one_factor := forall rho X, in_SO3 X -> entry X 3 3 = 1 -> is_MIN rho X 1.

Definition second_height := forall rho a b c, 1 <= Rabs rho ->
  vz ((expm (Z2 rho) a ** expm Z1 b ** expm (Z2 rho) c) @ Vector 0 0 (-1)) <= z rho 2.

Definition crossing := forall rho k X s, rho <> 0 -> in_SO3 X ->
  INR k * acos (- z rho 1) <= PI -> z rho k < - entry X 3 3 ->
  ends_with (expm Z1) (expm (Z2 rho)) X s -> (2 * k + 2 <= s)%nat.

Definition lemma_3_2 := forall rho kbar X s, rho <> 0 -> is_kbar rho kbar -> in_SO3 X ->
  is_MIN rho X s -> ends_with (expm Z1) (expm (Z2 rho)) X s -> s = order rho kbar X.   (* (24) *)

Definition T_tilde rho := let r := sqrt (1 + rho ^ 2) in                               (* (26) *)
  Matrix (Vector (- rho / r) 0 (1 / r)) (Vector 0 1 0) (Vector (1 / r) 0 (rho / r)).

Definition swapping := forall rho X s, rho <> 0 ->                                     (* (29) *)
  ends_with (expm (Z2 rho)) (expm Z1) X s <->
  ends_with (expm Z1) (expm (Z2 rho)) (conjugate (T_tilde rho) X) s.

Definition theorem_3_3 := forall rho kbar X, rho <> 0 -> is_kbar rho kbar -> in_SO3 X ->
  is_MIN rho X (min (order rho kbar X) (order rho kbar (conjugate (T_tilde rho) X))).  (* (30) *)

(** ** Section 4 *)

Fixpoint chain (F H : matrix) n := match n with 0%nat => I3 | S n => F ** chain H F n end.

(** In these words each factor of the run about the second axis takes the given time. *)
Definition word_31 rho time n X := exists t1 t2 ts, X = expm Z1 t1 ** expm (Z2 rho) t2 **
  chain (expm Z1 PI) (expm (Z2 rho) time) (2 * n) ** expm Z1 ts.                       (* (31) *)
Definition word_32 rho time n X := exists t1 t2 ts, X = expm (Z2 rho) t1 ** expm Z1 t2 **
  chain (expm (Z2 rho) time) (expm Z1 PI) (2 * n + 1) ** expm Z1 ts.                   (* (32) *)

(** A shortest word for X has s factors, and ends on the right with Z1. *)
Definition in_region rho s X := in_SO3 X /\ is_MIN rho X s /\ ends_with (expm Z1) (expm (Z2 rho)) X s.

(** Each says that the word is right with the time of a half-turn, and wrong with the time PI. *)
Definition odd_words :=
  (forall rho n X, rho <> 0 -> in_region rho (2 * n + 3) X -> word_31 rho (PI / sqrt (1 + rho ^ 2)) n X) /\
  exists X, in_region (sqrt 3) 5 X /\ ~ word_31 (sqrt 3) PI 1 X.

Definition even_words :=
  (forall rho n X, rho <> 0 -> in_region rho (2 * n + 4) X -> word_32 rho (PI / sqrt (1 + rho ^ 2)) n X) /\
  exists X, in_region (sqrt 3) 4 X /\ ~ word_32 (sqrt 3) PI 0 X.

(** The program reads the target between these frames of the two end axes. *)
Definition frame u w :=
  let across := times (/ sin (angle u w)) (cross u w) in Matrix (cross across u) across u.
Definition seen u w s X := frame u w ** X ** transpose (rightmost (frame u w) (frame w u) s).
Definition atan2 y x := (if Rle_dec 0 y then 1 else -1) * acos (x / sqrt (x * x + y * y)).

Definition is_word u w s X angles :=
  match s, angles with
  | 1%nat, [t] => X = turn u t
  | 2%nat, [t1; t2] => X = turn u t1 ** turn w t2
  | S (S (S n)), [t1; t2; ts] =>
    X = turn u t1 ** turn w t2 ** chain (turn u PI) (turn w PI) n ** turn (rightmost u w s) ts
  | _, _ => False
  end.

(** For a shape that reaches X and, from four factors on, would not without its leftmost. *)
Definition computed_words := forall u w X s, acute u w -> in_SO3 X -> (1 <= s)%nat ->
  product (turn u) (turn w) s X -> ((3 < s)%nat -> ~ product (turn w) (turn u) (s - 1) X) ->
  let words := Code.words sign atan2 (entry (seen u w s X)) (angle u w) s in
  words <> [] /\ Forall (is_word u w s X) words.

(** ** Section 5

    The matrices (33) multiply as Hamilton's i, j and k. So a vector stands for an element of su(2),
    and a unit quaternion for one of SU(2). *)

Record quaternion := Quaternion { re : R; im : vector }.
Definition qmul p q := Quaternion (re p * re q - dot (im p) (im q))
  (plus (plus (times (re p) (im q)) (times (re q) (im p))) (cross (im p) (im q))).
Definition qdot p q := re p * re q + dot (im p) (im q).
Definition qneg q := Quaternion (- re q) (times (-1) (im q)).
Definition qone := Quaternion 1 (Vector 0 0 0).
Definition in_SU2 q := qdot q q = 1.
Definition qexp V t :=
  let w := sqrt (dot V V) in Quaternion (cos (w * t)) (times (sin (w * t) / w) V).

Definition phi_tilde V := (2 * vx V *: S13) <+> (2 * vy V *: S23) <+> (-2 * vz V *: S12).
Definition phi q := let K := phi_tilde (im q) in I3 <+> (re q *: K) <+> (1 / 2 *: K ** K).

Definition double_cover :=
  (forall V t, 0 < dot V V -> qexp V 0 = qone /\ phi (qexp V t) = expm (phi_tilde V) t /\ forall y,
    derivable_pt_lim (fun t => qdot y (qexp V t)) t (qdot y (qmul (Quaternion 0 V) (qexp V t)))) /\
  (forall p q, in_SU2 p -> in_SU2 q ->
    phi (qmul p q) = phi p ** phi q /\ (phi p = phi q <-> p = q \/ p = qneg q)) /\
  (forall X, in_SO3 X <-> exists q, in_SU2 q /\ phi q = X).

(** The one-dimensional subgroups of SU(2) are the images of [qexp V]. *)
Definition minus_one := forall V t, 0 < dot V V -> qexp V (t + PI / sqrt (dot V V)) = qneg (qexp V t).

Definition su2_count := forall V W S s, 0 < dot V V -> 0 < dot W W -> in_SU2 S -> (1 <= s)%nat ->
  alternating qmul qone (qexp V) (qexp W) s S <->                                      (* (34) *)
  product (expm (phi_tilde V)) (expm (phi_tilde W)) s (phi S).                         (* (35) *)
