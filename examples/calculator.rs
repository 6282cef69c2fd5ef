// A tiny compiler stage of its own: precedence climbing, with errors passed up by `?`.
use std::iter::Peekable;
use std::str::SplitWhitespace;

type Tokens<'a> = Peekable<SplitWhitespace<'a>>;

fn strength(operator: &str) -> u8 {
    match operator {
        "+" | "-" => 1,
        "*" | "/" => 2,
        _ => 0,
    }
}

fn operand(tokens: &mut Tokens) -> Result<i32, String> {
    match tokens.next().ok_or("a number is missing")? {
        "(" => {
            let inside = expression(tokens, 0)?;
            tokens.next_if_eq(&")").ok_or("a `)` is missing")?;
            Ok(inside)
        }
        word => word.parse().map_err(|_| format!("`{word}` is not a number")),
    }
}

fn expression(tokens: &mut Tokens, floor: u8) -> Result<i32, String> {
    let mut left = operand(tokens)?;
    while let Some(operator) = tokens.next_if(|token| strength(token) > floor) {
        let right = expression(tokens, strength(operator))?;
        left = match operator {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => left.checked_div(right).ok_or("division by zero")?,
        };
    }
    Ok(left)
}

fn main() {
    for text in ["1 + 2 * 3", "( 1 + 2 ) * 3", "8 - 2 - 1", "1 / 0", "2 * two"] {
        println!("{text} gives {:?}", expression(&mut text.split_whitespace().peekable(), 0));
    }
}
