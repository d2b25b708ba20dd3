"""Rewrites a program so that it calls a hook at each block and at each operand of a comparison."""

from __future__ import annotations

import ast
from typing import TypeVar

BLOCK, LEFT, RIGHT = "_giftbench_block", "_giftbench_left", "_giftbench_right"
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
ORDERS = (ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE)
Node = TypeVar("Node", bound=ast.AST)


def call(hook: str, place: int, *operands: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(hook, ast.Load()), [ast.Constant(place), *operands], [])


def must_stay_first(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.ImportFrom):
        return statement.module == "__future__"
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def holds_statements(statement: ast.stmt) -> bool:
    inside = (ast.stmt, ast.excepthandler)
    return hasattr(statement, "cases") or any(
        isinstance(child, inside) for child in ast.iter_child_nodes(statement)
    )


class Instrumenter(ast.NodeTransformer):
    def __init__(self) -> None:
        # Each block has the number of its function, and its lines.
        self.blocks: list[tuple[int, list[int]]] = []
        self.comparisons = 0
        self.function = 0

    def new_block(self) -> ast.Call:
        self.blocks.append((self.function, []))
        return call(BLOCK, len(self.blocks) - 1)

    def statements(self, old: list[ast.stmt]) -> list[ast.stmt]:
        """A block begins at the first statement, and after each one that may branch."""
        new: list[ast.stmt] = []
        lines: list[int] | None = None
        for statement in old:
            if not must_stay_first(statement):
                if lines is None:
                    new.append(ast.copy_location(ast.Expr(self.new_block()), statement))
                    lines = self.blocks[-1][1]
                lines.append(statement.lineno)
            if holds_statements(statement) and not isinstance(statement, DEFINITIONS):
                lines = None
            new.append(self.visit(statement))
        return new

    def generic_visit(self, node: Node) -> Node:
        outer = self.function
        if isinstance(node, DEFINITIONS):
            self.function = node.lineno
        bodies = {
            field: value
            for field, value in ast.iter_fields(node)
            if isinstance(value, list) and value and isinstance(value[0], ast.stmt)
        }
        for field in bodies:
            setattr(node, field, [])
        super().generic_visit(node)
        for field, body in bodies.items():
            setattr(node, field, self.statements(body))
        self.function = outer
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.comprehension:
        self.generic_visit(node).ifs.insert(0, self.new_block())
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.Compare:
        """The hooks return their operands, so Python itself still does the comparing."""
        self.generic_visit(node)
        operands = [node.left, *node.comparators]
        for at, operator in enumerate(node.ops):
            if isinstance(operator, ORDERS):
                operands[at] = call(LEFT, self.comparisons, operands[at])
                operands[at + 1] = call(RIGHT, self.comparisons, operands[at + 1])
                self.comparisons += 1
        node.left, *node.comparators = operands
        return node
