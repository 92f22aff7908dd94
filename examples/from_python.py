"""Calls bhforge from Python. Only the standard library is needed."""
import json
import subprocess


def bhforge(*arguments):
    run = subprocess.run(["npx", "--no", "bhforge", *arguments, "--json"], capture_output=True, text=True)
    if run.returncode != 0:
        raise RuntimeError(run.stderr)
    return json.loads(run.stdout)


solution = bhforge("solve", "edgb", "--set", "alpha=0.01")
print("mass", solution["outputs"]["mass"], "+-", solution["errorEstimate"])

# One sweep is much faster than many solves, since Node starts once.
for point in bhforge("sweep", "edgb", "--vary", "alpha=0:0.04:5")["points"]:
    print(point["parameters"]["alpha"], point["outputs"]["shadowRadius"])
