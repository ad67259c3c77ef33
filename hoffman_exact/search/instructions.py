"""Machine instructions on sets of points, which Numba has no words for.

Its own operators widen every number to 64 bits, and it makes slow code of a loop over one block.
An `offset` counts the entries of a contiguous array.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

BLOCK = 32  # vertices that are compared at once


def _instruction(typing: Callable[..., Any]) -> Any:
    return intrinsic(typing)


def _block_at(context: Any, builder: Any, kind: Any, array: Any, offset: Any) -> Any:
    start = builder.gep(context.make_array(kind)(context, builder, array).data, [offset])
    return builder.bitcast(
        start, ir.VectorType(context.get_value_type(kind.dtype), BLOCK).as_pointer()
    )


@_instruction
def shared(_: Any, x: Any, y: Any) -> Any:
    """Count the common bits of x and y."""
    return x(x, x), lambda _, builder, __, values: builder.ctpop(builder.and_(*values))


@_instruction
def bit(_: Any, bits: Any, index: Any) -> Any:
    def build(_: Any, builder: Any, __: Any, values: Any) -> Any:
        return builder.and_(builder.lshr(*values), values[0].type(1))

    return bits(bits, bits), build


@_instruction
def unite(_: Any, target: Any, at: Any, source: Any, offset: Any) -> Any:
    """Add the bits of a block of `source` to a block of `target`."""

    def build(context: Any, builder: Any, __: Any, values: Any) -> None:
        to = _block_at(context, builder, target, *values[:2])
        added = builder.load(_block_at(context, builder, source, *values[2:]), align=1)
        builder.store(builder.or_(builder.load(to, align=1), added), to, align=1)

    return types.none(target, types.intp, source, types.intp), build


@_instruction
def count_marked(_: Any, blocks: Any, offset: Any, x: Any, marks: Any) -> Any:
    """Add up bit(marks, shared(y, x)) over the y of a block."""

    def build(context: Any, builder: Any, __: Any, values: Any) -> Any:
        block = builder.load(_block_at(context, builder, blocks, *values[:2]), align=1)
        vector, word = block.type, block.type.element

        def call(name: str, result: Any, argument: Any) -> Any:
            kind, name = ir.FunctionType(result, [vector]), f"llvm.{name}.v{BLOCK}i{word.width}"
            return builder.call(
                builder.module.globals.get(name) or ir.Function(builder.module, kind, name),
                [argument],
            )

        def repeated(value: Any) -> Any:
            first = builder.insert_element(vector(None), value, ir.IntType(32)(0))
            return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), BLOCK)(None))

        counts = call("ctpop", vector, builder.and_(block, repeated(values[2])))
        marked = builder.and_(builder.lshr(repeated(values[3]), counts), repeated(word(1)))
        return call("vector.reduce.add", word, marked)

    return x(blocks, types.intp, x, x), build
