"""cosmic-ray's operators, and four for faults that it cannot make."""

import parso
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider


class Rewrite(Operator):
    """An operator given by the texts that may stand in place of a node."""

    def texts(self, node):
        raise NotImplementedError

    def mutation_positions(self, node):
        return [(node.start_pos, node.end_pos) for _ in self.texts(node)]

    def mutate(self, node, index):
        return parso.parse(node.get_first_leaf().prefix + self.texts(node)[index])

    @classmethod
    def examples(cls):
        return ()


def code(*nodes):
    return "".join(node.get_code() for node in nodes).strip()


class DropCall(Rewrite):
    """Leave out a call that is made for its effect, such as a check or a defensive copy."""

    def texts(self, node):
        is_call = node.type == "atom_expr" and code(node).endswith(")")
        return ["pass"] if is_call and node.parent.type == "simple_stmt" else []


class DropOperand(Rewrite):
    """Leave out one side of an `and` or an `or`."""

    def texts(self, node):
        if node.type not in ("and_test", "or_test"):
            return []
        word, parts = f" {code(node.children[1])} ", [code(each) for each in node.children[::2]]
        return [word.join(parts[:k] + parts[k + 1 :]) for k in range(len(parts))]


class DropRule(Rewrite):
    """Leave one rule, or one starred group, out of a group of rules."""

    def texts(self, node):
        if node.type not in ("name", "star_expr") or node.parent.type != "testlist_comp":
            return []
        holder = node.parent.parent.parent
        is_group = holder.type == "expr_stmt" and code(holder.children[0]).isupper()
        is_checked = holder.type == "arglist" and code(holder).startswith("Level.")
        return ["*()"] if is_group or is_checked else []


class ShiftLevel(Rewrite):
    """Check a group of rules at another contract level."""

    def texts(self, node):
        levels = ["Level.STEP", "Level.PHASE", "Level.RESULT"]
        if node.type != "atom_expr" or code(node) not in levels:
            return []
        return [level for level in levels if level != code(node)]


def operators():
    provider = OperatorProvider()
    # The two operators that take arguments must be told a variable by name.
    core = [provider[name] for name in provider if not provider[name].arguments()]
    return [kind() for kind in (*core, DropCall, DropOperand, DropRule, ShiftLevel)]
