//! Every integer operation, on the edges of every type, against arithmetic in 128 bits.
//!
//! The VM has a handler for each operation, type and kind of operand, and the optimiser has rules for
//! constants, so each case is written once with a variable on the right and once with a constant.

use std::fmt::Write;

use crate::common::{Folder, check_each};

#[derive(Clone, Copy)]
struct Integer {
    is_signed: bool,
    width: u32,
}

impl Integer {
    fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.width;
        if self.is_signed { value << unused >> unused } else { ((value as u128) << unused >> unused) as i128 }
    }

    fn edges(self) -> [i128; 7] {
        let top = 1 << (self.width - 1);
        [0, 1, 4, 7, -1, top, top - 1].map(|value| self.wrap(value))
    }

    /// `None` where the operation panics.
    fn answer(self, operation: &str, left: i128, right: i128) -> Option<i128> {
        let (plain, suffix) = operation.split_once('.').unwrap_or((operation, ""));
        let amount = right.rem_euclid(self.width.into());
        let exact = match plain {
            "add" => left + right,
            "sub" => left - right,
            "mul" => left.wrapping_mul(right),
            "div" => left.checked_div(right).filter(|&quotient| self.wrap(quotient) == quotient)?,
            "rem" => left - right * self.answer("div", left, right)?,
            "and" => left & right,
            "or" => left | right,
            "xor" => left ^ right,
            "shl" | "shr" if suffix == "checked" && amount != right => return None,
            "shl" => self.wrap(left << amount),
            "shr" => left >> amount,
            "eq" => (left == right).into(),
            "ne" => (left != right).into(),
            "lt" => (left < right).into(),
            "le" => (left <= right).into(),
            "gt" => (left > right).into(),
            _ => (left >= right).into(),
        };
        match suffix {
            "overflows" => Some((self.wrap(exact) != exact).into()),
            "checked" => (self.wrap(exact) == exact).then_some(exact),
            _ => Some(self.wrap(exact)),
        }
    }
}

const NUMBERS: &str = "add sub mul div rem and or xor shl shr \
    add.checked sub.checked mul.checked div.checked rem.checked shl.checked shr.checked";
const TRUTHS: &str = "eq ne lt le gt ge add.overflows sub.overflows mul.overflows";

/// A program, and for each line that it prints, the case and the answer.
fn program(integer: Integer) -> Result<(String, Vec<(String, i128)>), std::fmt::Error> {
    let sign = if integer.is_signed { 'i' } else { 'u' };
    let ty = format!("{sign}{}", integer.width);
    let (mut text, mut calls, mut answers) = (String::new(), String::new(), Vec::new());
    for operation in NUMBERS.split(' ').chain(TRUTHS.split(' ')) {
        let operands = integer.edges().map(|right| (format!("{right}_{ty}"), vec![right]));
        for (operand, rights) in operands.into_iter().chain([("b".to_owned(), integer.edges().into())]) {
            let name = format!("`{operation} {operand}`");
            writeln!(text, "noinline fn {name}(a: {ty}, b: {ty}) -> {ty} {{\nentry:")?;
            if NUMBERS.split(' ').any(|known| known == operation) {
                writeln!(text, "r: {ty} = {operation} a, {operand}\nreturn r\n}}")?;
            } else {
                writeln!(text, "r: bool = {operation} a, {operand}\nbranch r, yes, no")?;
                writeln!(text, "yes:\nreturn 1\nno:\nreturn 0\n}}")?;
            }
            for (left, &right) in
                integer.edges().into_iter().flat_map(|left| rights.iter().map(move |it| (left, it)))
            {
                if let Some(answer) = integer.answer(operation, left, right) {
                    writeln!(calls, "r: {ty} = call {name}({left}, {right})\ncall show(r)")?;
                    answers.push((format!("{ty}: {name} of {left} and {right}"), answer));
                }
            }
        }
    }
    writeln!(
        text,
        "noinline fn show(r: {ty}) {{\nentry:\nwide: {sign}64 = cast r\ncall print_{sign}64(wide)"
    )?;
    writeln!(text, "call print_char(10)\nreturn\n}}\nfn main() {{\nentry:\n{calls}return\n}}")?;
    Ok((text, answers))
}

#[test]
fn every_engine_computes_the_same() {
    let types = [8, 16, 32, 64].map(|width| [true, false].map(|is_signed| Integer { is_signed, width }));
    check_each(types.into_iter().flatten(), |integer| {
        let (text, answers) = program(integer).unwrap();
        let folder = Folder::with("all.ir", text);
        for engine in ["--interpret", "-v", "-ov", "-r", "-or"] {
            let output = folder.rnr(&format!("all.ir {engine}")).success();
            assert_eq!(output.lines().count(), answers.len());
            let mut lines = output.lines().zip(&answers);
            if let Some((line, (case, answer))) = lines.find(|(line, case)| *line != case.1.to_string()) {
                return Err(format!("{engine}: {case} gives {line}, not {answer}"));
            }
        }
        Ok(())
    });
}
