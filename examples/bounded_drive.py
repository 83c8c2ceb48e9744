"""For a qubit with H = (σz + u·σx)/2 and |u| ≤ 10, are the extreme values ±10 the best pair?

The paper suggests them. But a strong drive leaves their two axes nearly opposite, and a gate can
then need many switches. Two allowed values with perpendicular axes never need more than two.
"""

from symeuler import control

system = {"drift": "z", "control": "x"}

print("gate   switches with ±10 (time)   with the chosen pair (time)")
for gate in ("X", "Y", "Z", "H", "S", "T"):
    plans = control(gate, **system, values=(10, -10)), control(gate, **system, bound=10)
    extreme, chosen = (f"{p.switches:2} ({float(sum(p.durations())):.3f})" for p in plans)
    print(f"{gate:6} {extreme:26} {chosen}")

extreme, chosen = control("H", **system, values=(10, -10)), control("H", **system, bound=10)
print(f"\nextreme pair {extreme.values}: order {extreme.order}")
print(f"chosen pair {chosen.values}: order {chosen.order}")
