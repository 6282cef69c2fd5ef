"""Programs of a given size, in shapes that tempt a compiler to take more than linear time."""

from collections.abc import Callable

# Unknown to the optimiser, so that nothing folds away.
SEED = "let seed = std::env::args().count() as i32;"


def many_functions(lines: int) -> str:
    count = lines // 10
    functions = [
        f"""fn step{i}(seed: i32) -> i32 {{
    let mut total = seed + {i % 89};
    let weights = [3, seed, {i}];
    for k in 0..3 {{
        if total % {i % 7 + 2} != 0 {{ total += weights[k]; }}
        total = total * 5 % 9973;
    }}
    {f"step{i - 1}(total)" if i % 50 else "total"}
}}
"""
        for i in range(count)
    ]
    calls = "".join(f'    println!("{{}}", step{i}(seed));\n' for i in range(49, count, 50))
    return "\n".join(functions) + f"\nfn main() {{\n    {SEED}\n{calls}}}\n"


def one_function(lines: int) -> str:
    groups = [
        f"""    let v{i} = total % {i + 2};
    if v{i} > {i % 5} {{ total += v{i}; }} else {{ cells[{i % 8}] = total; }}
    for k in 0..v{i} % 4 {{ total = (total + cells[k as usize]) % 9973; }}
    let text{i} = total.to_string();
    println!("{{}}", text{i}.len());
"""
        for i in range(lines // 5)
    ]
    return f"fn main() {{\n    {SEED}\n    let (mut total, mut cells) = (seed, [1; 8]);\n{''.join(groups)}}}\n"


def long_match(arms: int) -> str:
    cases = "".join(f"        {3 * i} => n * {i % 11} + {i},\n" for i in range(arms))
    function = f"fn pick(n: i32) -> i32 {{\n    match n {{\n{cases}        _ => 0,\n    }}\n}}\n"
    return function + f'fn main() {{ {SEED} println!("{{}}", pick(3 * seed)); }}\n'


def text_match(arms: int) -> str:
    cases = "".join(f'            "word{i}" => {i},\n' for i in range(arms))
    body = f'        let n = match word.as_str() {{\n{cases}            _ => 0,\n        }};\n'
    return f'fn main() {{\n    for word in std::env::args() {{\n{body}        println!("{{n}}");\n    }}\n}}\n'


def array_literal(length: int) -> str:
    items = "".join(f"{i * 7 % 1000}," + "\n" * (i % 16 == 15) for i in range(length))
    return f'fn main() {{\n{SEED}\nlet items = [{items}];\nprintln!("{{}}", items[seed as usize]);\n}}\n'


def repeated_zero(length: int) -> str:
    body = f'{SEED} let mut bytes = [0_u8; {length}]; bytes[seed as usize] = 1; println!("{{}}", bytes[1]);'
    return f"fn main() {{ {body} }}\n"


# The name, the generator and the larger of the two sizes that are measured.
SHAPES: list[tuple[str, Callable[[int], str], int]] = [
    ("50,000 lines of small functions", many_functions, 50_000),
    ("One function of 10,000 lines", one_function, 10_000),
    ("A `match` of 2,000 arms", long_match, 2_000),
    ("The same on text", text_match, 2_000),
    ("An array literal of 100,000", array_literal, 100_000),
    ("`[0; 10_000_000]`", repeated_zero, 10_000_000),
]
