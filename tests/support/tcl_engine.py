"""Runs a Tcl deck under tclsh, with OpenSeesPy as its engine:  python tcl_engine.py DECK.tcl

It prints one JSON line: the `commands` that reached the engine before the first analysis, and the deck's `answer`.
"""

import itertools
import json
import subprocess
import sys

from quakespan.generator.analyses.opensees import import_opensees

# Tcl knows none of the engine's commands, so each goes down the pipe. A fiber section or a pattern ends in a script.
RELAY = r"""
rename load {}
proc unknown {args} {
    set has_script [expr {[lindex $args 0] in {section pattern} && [string match "*\n*" [lindex $args end]]}]
    puts "ENGINE\t[join [expr {$has_script ? [lrange $args 0 end-1] : $args}] \t]"
    flush stdout
    gets stdin reply
    if {$has_script} {uplevel 1 [lindex $args end]}
    return $reply
}
fconfigure stdout -encoding utf-8
if {[catch {source -encoding utf-8 [list DECK]}]} {puts stderr $::errorInfo; exit 1}
exit
"""


def typed(word):
    for kind in (int, float):
        try:
            return kind(word)
        except ValueError:
            pass
    return word


def run(deck):
    ops, rules, commands, printed = import_opensees(), itertools.count(1), [], []
    tcl = subprocess.Popen(["tclsh"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8", bufsize=1)
    tcl.stdin.write("if 1 {" + RELAY.replace("[list DECK]", "{" + deck + "}") + "}\n")
    for line in tcl.stdout:
        if not line.startswith("ENGINE\t"):
            printed.append(line)
            continue
        name, *arguments = (typed(word) for field in line.split("\t")[1:] for word in field.split())
        if not commands or commands[-1] != ["wipeAnalysis"]:
            commands.append([name, *arguments])
        if name == "element" and arguments[0] == "forceBeamColumn":  # Python takes its rule by a tag
            end = 7 + 3 * arguments[6]
            ops.beamIntegration(arguments[5], rule := next(rules), *arguments[6:end])
            arguments[5:end] = [rule]
        reply = getattr(ops, name)(*arguments)
        tcl.stdin.write(" ".join(map(repr, reply if isinstance(reply, list) else [reply])) + "\n")
    assert tcl.wait() == 0, "tclsh stopped at an error"
    return {"commands": commands[1:-1], "answer": json.loads(printed[-1])}


if __name__ == "__main__":
    print(json.dumps(run(sys.argv[1])))
