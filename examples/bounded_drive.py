"""For a qubit with H = (σz + u·σx)/2 and |u| ≤ 10, are the extreme values ±10 the best pair?

The paper suggests them. But a strong drive leaves their two axes nearly opposite, and a gate can
then need many switches. Two allowed values with perpendicular axes never need more than two.
"""

from symeuler import Schedule, control


def with_extreme_pair(gate: str) -> Schedule:
    return control(gate, drift="z", control="x", values=(10, -10))


def with_chosen_pair(gate: str) -> Schedule:
    return control(gate, drift="z", control="x", bound=10)


def summary(plan: Schedule) -> str:
    """Return the number of switches, with the total time in brackets."""
    time = float(sum(plan.durations()))
    return f"{plan.switches:2} ({time:.3f})"


print("gate   switches with ±10 (time)   with the chosen pair (time)")
for gate in ("X", "Y", "Z", "H", "S", "T"):
    print(f"{gate:6} {summary(with_extreme_pair(gate)):26} {summary(with_chosen_pair(gate))}")

# The order of generation is the most steps that any gate needs.
extreme = with_extreme_pair("H")
chosen = with_chosen_pair("H")
print(f"\nextreme pair {extreme.values}: order {extreme.order}")
print(f"chosen pair {chosen.values}: order {chosen.order}")
