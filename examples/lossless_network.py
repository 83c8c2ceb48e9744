"""How should a switch be thrown to move all the energy from one capacitor to another?

An inductor L is connected to C1 (u = 0) or to C2 (u = 1). In the state x = (√C1·v1, √L·i, √C2·v2)
the energy is |x|²/2, and each position of the switch is a rotation: at ω1 = 1/√(L·C1) in the first
two coordinates, or at ω2 = 1/√(L·C2) in the last two.
"""

import mpmath
import sympy

from symeuler import control
from symeuler.paper import S12, S23

L = sympy.Rational(1, 1000)  # henry
C1 = sympy.Rational(1, 10**6)  # farad
C2 = sympy.Rational(4, 10**6)
A = S12 / sympy.sqrt(L * C1)
B = S23 / sympy.sqrt(L * C2) - A

plan = control(from_=[1, 0, 0], to=[0, 0, 1], drift=A, control=B, values=(0, 1))
for step in plan.schedule:
    microseconds = 1e6 * float(step.duration)
    print(f"connect C{step.u + 1} for {step.duration} s = {microseconds:.2f} us")

# Check the schedule by solving the circuit's equation numerically.
state = mpmath.matrix([1, 0, 0])
for step, duration in zip(plan.schedule, plan.durations(), strict=True):
    generator = A + step.u * B
    numerical = mpmath.matrix(generator.evalf().tolist())
    state = mpmath.expm(numerical * duration) * state
share = float(state[2] ** 2)
print(f"switches: {plan.switches}; share of the energy in C2 at the end: {share:.12f}")
