(** * Section 1: a bang-bang control with n switches is a word of n + 1 factors *)

Require Import Reals Lra Lia.
From Symeuler Require Import Statements Matrices Turns Count Generators.

(** ** One piece *)

(** From a to b, X solves the equation with the constant matrix Z. *)
Definition follows Z (X : R -> matrix) a b := forall i j,
  (forall t, a <= t <= b -> continuity_pt (fun t => entry (X t) i j) t) /\
  forall t, a < t < b -> derivable_pt_lim (fun t => entry (X t) i j) t (entry (Z ** X t) i j).

Definition is_generator Z := in_so3 Z /\ 0 < speed Z.

Lemma continuous_with_slope g t d : derivable_pt_lim g t d -> continuity_pt g t.
Proof. intros; apply derivable_continuous_pt; now exists d. Qed.

Lemma entry_as_dot W i j : exists y x, forall M, entry (M ** W) i j = dot y (M @ x).
Proof.
  exists (Vector (entry I3 i 1) (entry I3 i 2) (entry I3 i 3)), (Vector (entry W 1 j) (entry W 2 j) (entry W 3 j)).
  destruct i as [| [| [| i]]], j as [| [| [| j]]]; by_entries.
Qed.

Lemma exponential_slope Z W a i j t : is_generator Z ->
  derivable_pt_lim (fun t => entry (expm Z (t - a) ** W) i j) t (entry (Z ** expm Z (t - a) ** W) i j).
Proof.
  intros [skew moves]; destruct (entry_as_dot W i j) as (y & x & E); rewrite <- mul_assoc, E, act_mul.
  destruct (exponential_holds Z skew moves) as [_ slopes]; intros e positive.
  destruct (proj2 (slopes (t - a)) x y e positive) as [d near]; exists d; intros h ? ?; rewrite !E.
  replace (t + h - a) with (t - a + h) by ring; now apply near.
Qed.

Lemma exponential_start Z W a : is_generator Z -> expm Z (a - a) ** W = W.
Proof.
  intros [skew moves]; replace (a - a) with 0 by ring.
  now rewrite (proj1 (exponential_holds Z skew moves)), mul_I_l.
Qed.

Lemma exponential_follows Z W a b : is_generator Z -> follows Z (fun t => expm Z (t - a) ** W) a b.
Proof. intros HZ i j; split; intros t _; [eapply continuous_with_slope |]; now apply exponential_slope. Qed.

Lemma constant_between g a b : a < b -> (forall t, a <= t <= b -> continuity_pt g t) ->
  (forall t, a < t < b -> derivable_pt_lim g t 0) -> g b = g a.
Proof.
  intros L continuous flat; destruct (MVT g id a b (fun t H => exist _ 0 (flat t H))
    (fun t _ => exist _ 1 (derivable_pt_lim_id t)) L continuous) as (c & ? & E).
  - intros t _; apply (continuous_with_slope _ _ _ (derivable_pt_lim_id t)).
  - unfold id in E; cbn in E; lra.
Qed.

(** The squared length of a column of the difference has the derivative 0, since Z is skew. *)
Lemma only_solution Z X Y a b : in_so3 Z -> a < b -> follows Z X a b -> follows Z Y a b ->
  X a = Y a -> X b = Y b.
Proof.
  intros skew L HX HY start.
  set (d i j := ((fun t => entry (X t) i j) - (fun t => entry (Y t) i j))%F).
  set (slope i j t := entry (Z ** X t) i j - entry (Z ** Y t) i j).
  set (square j := (d 1%nat j * d 1%nat j + d 2%nat j * d 2%nat j + d 3%nat j * d 3%nat j)%F).
  assert (kept : forall j, square j b = square j a).
  { intros j; apply constant_between; [easy | |]; intros t inside.
    - assert (C : forall i, continuity_pt (d i j) t)
        by (intros; apply continuity_pt_minus; [now apply HX | now apply HY]).
      unfold square; auto using continuity_pt_plus, continuity_pt_mult.
    - assert (D : forall i, derivable_pt_lim (d i j) t (slope i j t))
        by (intros; apply derivable_pt_lim_minus; [now apply HX | now apply HY]).
      pose proof (fun i => derivable_pt_lim_mult _ _ _ _ _ (D i) (D i)) as P.
      pose proof (derivable_pt_lim_plus _ _ _ _ _ (derivable_pt_lim_plus _ _ _ _ _ (P 1%nat) (P 2%nat)) (P 3%nat)) as S.
      set (total := _ + _ + _) in S; replace 0 with total; [exact S |].
      assert (E : Z = hat (Vector (entry Z 3 2) (entry Z 1 3) (entry Z 2 1)))
        by (clear - skew; unfold in_so3 in skew; take_apart; components; injection skew; intros; each; lra).
      unfold total, slope, d, minus_fct; rewrite E; generalize (X t) (Y t); clear.
      destruct j as [| [| [| j]]]; by_entries. }
  assert (columns : forall j, Vector (d 1%nat j b) (d 2%nat j b) (d 3%nat j b) = Vector 0 0 0).
  { intros j; apply dot_self_zero; etransitivity; [exact (kept j) |].
    unfold square, d, plus_fct, mult_fct, minus_fct; rewrite start; ring. }
  generalize (columns 1%nat) (columns 2%nat) (columns 3%nat); unfold d, minus_fct.
  generalize (X b) (Y b); clear; intros X Y; take_apart; components; intros [=] [=] [=]; each; lra.
Qed.

(** ** Joining two pieces *)

Definition joined {V} T (g h : R -> V) t := if Rle_dec t T then g t else h t.

Lemma joined_before {V} T (g h : R -> V) t : t <= T -> joined T g h t = g t.
Proof. unfold joined; now destruct (Rle_dec t T). Qed.

Lemma joined_after {V} T (g h : R -> V) t : T < t -> joined T g h t = h t.
Proof. unfold joined; destruct (Rle_dec t T); [lra | easy]. Qed.

Lemma joined_continuous T (X Y : R -> matrix) (F : matrix -> R) t : X T = Y T ->
  (t <= T -> continuity_pt (fun t => F (X t)) t) -> continuity_pt (fun t => F (Y t)) t ->
  continuity_pt (fun t => F (joined T X Y t)) t.
Proof.
  intros meet HX HY; destruct (Rtotal_order t T) as [| [-> |]].
  - apply (continuity_pt_locally_ext (fun t => F (X t)) _ (T - t)); [lra | | apply HX; lra].
    unfold R_dist; intros; rewrite joined_before; [easy | split_Rabs; lra].
  - intros e positive; destruct (HX (Rle_refl T) e positive) as (c & ? & left), (HY e positive) as (d & ? & right).
    exists (Rmin c d); split; [now apply Rmin_pos |]; intros r [other [? ?]%Rmin_Rgt_l].
    rewrite (joined_before T _ _ T) by lra; unfold joined.
    destruct (Rle_dec r T); [now apply left | rewrite meet; now apply right].
  - apply (continuity_pt_locally_ext (fun t => F (Y t)) _ (t - T)); [lra | | easy].
    unfold R_dist; intros; rewrite joined_after; [easy | split_Rabs; lra].
Qed.

Lemma times_rise M N u tau s : is_bang_bang M N u tau s ->
  forall j k, (j <= k)%nat -> (k <= s)%nat -> tau j <= tau k.
Proof.
  intros [_ pieces] j k; induction 1 as [| k _ IH]; intros L; [lra |].
  destruct (pieces k L) as [? _]; specialize (IH ltac:(lia)); lra.
Qed.

(** ** Any number of pieces *)

Section Pieces.
Variables (A B : matrix) (M N : R).
Notation Z k := (A <+> (by_turns M N k *: B)).
Hypothesis generators : is_generator (A <+> (M *: B)) /\ is_generator (A <+> (N *: B)).

Lemma each_generator k : is_generator (Z k).
Proof. unfold by_turns; now destruct (Nat.even k). Qed.

(** The leftmost factor is that of the last piece, whose number has the parity of s + 1. *)
Notation word s := (product (expm (Z (S s))) (expm (Z s)) s).

Lemma solution_is_word u tau s X : is_bang_bang M N u tau s -> is_solution A B u tau s X ->
  forall k, (k <= s)%nat -> word k (X (tau k)).
Proof.
  intros control [start solves]; pose proof (times_rise _ _ _ _ _ control) as rise.
  destruct control as [zero pieces]; induction k as [| k IH]; intros L; [now rewrite zero |].
  destruct (pieces k L) as [long value]; pose proof (each_generator k) as HZ.
  exists (tau (S k) - tau k), (X (tau k)); split; [lra |]; split; [apply IH; lia |].
  apply (only_solution (Z k) X (fun t => expm (Z k) (t - tau k) ** X (tau k)) (tau k) _ (proj1 HZ) long).
  - intros i j; destruct (solves i j) as [continuous slope]; split; intros t inside.
    + apply continuous; pose proof (rise 0%nat k ltac:(lia) ltac:(lia)); pose proof (rise _ _ L (le_n s)); lra.
    + rewrite <- (value t inside); now apply (slope k).
  - now apply exponential_follows.
  - now rewrite exponential_start.
Qed.

Definition reached s Xf := exists u tau X,
  is_bang_bang M N u tau s /\ is_solution A B u tau s X /\ X (tau s) = Xf.

Lemma one_more_piece s Y time : 0 < time -> reached s Y -> reached (S s) (expm (Z s) time ** Y).
Proof.
  intros long (u & tau & X & control & [start solves] & final); pose proof (each_generator s) as HZ.
  pose proof (fun k L => times_rise _ _ _ _ _ control k s L (le_n s)) as rise; destruct control as [zero pieces].
  set (T := tau s) in *; set (tau' k := if le_dec k s then tau k else T + time).
  assert (old : forall k, (k <= s)%nat -> tau' k = tau k) by (intros; unfold tau'; now destruct (le_dec k s)).
  assert (new : tau' (S s) = T + time) by (unfold tau'; destruct (le_dec _ s); [lia | easy]).
  assert (cases : forall k, (k < S s)%nat -> (k < s)%nat \/ k = s) by lia; clearbody tau'.
  set (next t := expm (Z s) (t - T) ** Y).
  exists (joined T u (fun _ => by_turns M N s)), tau', (joined T X next); split; [| split].
  - split; [now rewrite old by lia |]; intros k [L | ->]%cases; rewrite ?new, !old by lia.
    + destruct (pieces k L) as [? value]; pose proof (rise _ L); split; [easy |].
      intros; rewrite joined_before by lra; now apply value.
    + fold T; split; [lra |]; intros; now rewrite joined_after.
  - split; [rewrite joined_before; [easy | rewrite <- zero; apply rise; lia] |].
    intros i j; destruct (solves i j) as [continuous slope]; split.
    + intros t ?; apply (joined_continuous T X next (fun X => entry X i j)).
      * unfold next; now rewrite exponential_start.
      * intros; apply continuous; fold T; lra.
      * eapply continuous_with_slope, exponential_slope, HZ.
    + intros k t [L | ->]%cases; rewrite ?new, !old by lia; fold T; intros inside.
      * pose proof (rise _ L); rewrite !joined_before by lra.
        eapply derivable_pt_lim_locally_ext; [exact inside | | now apply (slope k)].
        intros; now rewrite joined_before by lra.
      * rewrite !joined_after by lra.
        eapply derivable_pt_lim_locally_ext; [exact inside | | apply exponential_slope, HZ].
        intros; now rewrite joined_after by lra.
  - rewrite new, joined_after by lra; unfold next; do 2 f_equal; ring.
Qed.

Lemma word_is_solution s : forall Xf, word s Xf -> reached s Xf.
Proof.
  induction s as [| s IH]; intros Xf.
  - intros ->; exists (fun _ => M), (fun _ => 0), (fun _ => I3); repeat split; try lia.
    intros; now apply continuity_pt_const.
  - intros (t & Y & long & HY%IH & ->); now apply (one_more_piece s).
Qed.

Lemma reached_is_word s Xf : reached s Xf <-> word s Xf.
Proof.
  split; [| apply word_is_solution].
  intros (u & tau & X & control & solves & <-); now apply (solution_is_word u tau s).
Qed.

End Pieces.

Lemma values_independent A B M N : independent A B -> M <> N ->
  independent (A <+> (M *: B)) (A <+> (N *: B)).
Proof.
  intros (HA & HB & free) different.
  assert (skew : forall c, in_so3 (A <+> (c *: B))).
  { intros c; unfold in_so3; transitivity (transpose A <+> (c *: transpose B)); [| rewrite HA, HB]; clear; by_entries. }
  split; [easy |]; split; [easy |]; intros a b E.
  destruct (free (a + b) (a * M + b * N)); [rewrite <- E; clear; by_entries |].
  assert (a = 0); [apply (Rmult_eq_reg_r (M - N)); nra | lra].
Qed.

Lemma independent_generators A B : independent A B -> is_generator A /\ is_generator B.
Proof.
  intros AB; split; (split; [apply AB |]); destruct (axes_of A B AB) as (a & b & p & q & Hab & _ & ? & ? & -> & ->);
    rewrite speed_hat by apply Hab; apply Rabs_pos_lt; lra.
Qed.

Lemma shortest_word A B X : independent A B -> in_SO3 X -> exists n, least (factors (expm A) (expm B) X) (S n).
Proof.
  intros (a & b & p & q & Hab & _ & ? & ? & -> & ->)%axes_of HX.
  pose proof (count_formula_holds a b X Hab HX) as L; destruct (count a b X) as [| n]; [destruct L as [[]]; lia |].
  exists n; eapply least_iff; [| exact L]; intros s; symmetry.
  apply same_factors; apply same_turns_expm; try apply Hab; lra.
Qed.

Theorem bang_bang_holds : bang_bang.
Proof.
  intros A B M N Xf AB different words; pose proof (values_independent A B M N AB different) as free.
  destruct (independent_generators _ _ free) as [HM HN].
  assert (same : forall n, steers A B M N Xf n <-> words (S n)).
  { intros n; transitivity (reached A B M N (S n) Xf \/ reached A B N M (S n) Xf).
    - split; [intros (u & tau & X & [|] & ?); [left | right] | intros [(u & tau & X & ?) | (u & tau & X & ?)]];
        exists u, tau, X; tauto.
    - rewrite !reached_is_word by easy; unfold words, factors, by_turns.
      rewrite (Nat.even_succ (S n)), <- Nat.negb_even; destruct (Nat.even (S n)); cbn [negb]; intuition lia. }
  split; [easy |]; split; [easy |]; intros HX; destruct (shortest_word _ _ Xf free HX) as [n shortest].
  exists n; split; [easy |]; split; [apply same, shortest |]; intros m W%same; apply shortest in W; lia.
Qed.

Theorem controllability_holds : controllability.
Proof.
  intros A B M N Xf AB different HX; destruct (bang_bang_holds A B M N Xf AB different) as (_ & _ & fewest).
  destruct (fewest HX) as (n & _ & ? & _); now exists n.
Qed.
