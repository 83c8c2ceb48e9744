(** The formulas that symeuler runs, written out by transcribe.py. *)

Require Import Reals List.
Import ListNotations.
Local Open Scope R_scope.

(** symeuler/_rotations/paper/z_and_f.py *)
Definition step (z root above below : R) : R * R :=
  ((above - below) * z + 2 * above * root, (above - below) * root - 2 * below * z).

Section Angles.
Variables (sign : R -> R) (atan2 : R -> R -> R) (m : nat -> nat -> R).

(** symeuler/_rotations/geometry/euler_view.py *)
Definition azimuths : R * R :=
  if Req_EM_T (m 1 3) 0 then
    if Req_EM_T (m 2 3) 0 then
      (atan2 (m 2 1 * sign (m 3 3)) (m 1 1 * sign (m 3 3)), 0)
    else
      (atan2 (m 2 3) (m 1 3), atan2 (m 3 2) (- m 3 1))
  else
    (atan2 (m 2 3) (m 1 3), atan2 (m 3 2) (- m 3 1)).

(** symeuler/_rotations/pair/angles.py, with symeuler/_rotations/geometry/triangle.py *)
Definition words (delta : R) (s : nat) : list (list R) :=
  let (phi1, phi2) := azimuths in
  match s with
  | 1%nat =>
    [[atan2 (m 2 1 * 1) (m 1 1 * 1) + 0]]
  | 2%nat =>
    [[phi1; phi2 - PI]]
  | _ =>
    let height_squared := (cos ((INR s - 3) * delta) - m 3 3) * (m 3 3 - cos ((INR s - 1) * delta)) in
    let middle := m 3 3 - cos delta * cos ((INR s - 2) * delta) in
    let alpha := cos ((INR s - 2) * delta) - cos delta * m 3 3 in
    let gamma := cos delta - cos ((INR s - 2) * delta) * m 3 3 in
    if Req_EM_T height_squared 0 then
      if Req_EM_T alpha 0 then
        if Req_EM_T (atan2 0 middle) 0 then
          [[phi1 + phi2; atan2 0 middle; 0]]
        else
          [[phi1 - phi2 + PI; atan2 0 middle; 0]]
      else
        [[phi1 + atan2 0 alpha; atan2 0 middle; phi2 - PI + atan2 0 gamma]]
    else
      [[phi1 + atan2 (sqrt height_squared) alpha; atan2 (sqrt height_squared) middle; phi2 - PI + atan2 (sqrt height_squared) gamma];
       [phi1 - atan2 (sqrt height_squared) alpha; - atan2 (sqrt height_squared) middle; phi2 - PI - atan2 (sqrt height_squared) gamma]]
  end.

End Angles.
