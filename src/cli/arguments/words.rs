//! Splits the text of `--pass-command` into a program and its arguments.

/// `None` if a quote is not closed.
pub(super) fn split(command: &str) -> Option<Vec<String>> {
    if cfg!(windows) { split_for_windows(command) } else { shlex::split(command) }
}

/// Quotes of either kind group words, as in a Unix shell. But a backslash separates the parts of a path, so it
/// escapes nothing.
fn split_for_windows(command: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut open_quote) = (Vec::new(), None::<String>, None);
    for character in command.chars() {
        match (open_quote, character) {
            (Some(quote), _) if character == quote => open_quote = None,
            (None, '"' | '\'') => {
                open_quote = Some(character);
                word.get_or_insert_default();
            }
            (None, _) if character.is_ascii_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    open_quote.is_none().then_some(words)
}

#[cfg(test)]
mod tests {
    use super::split_for_windows;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let cases: [(&str, &[&str]); 6] = [
            (r"python  .\passes\dead_code.py", &["python", r".\passes\dead_code.py"]),
            (
                r#""C:\Program Files\pass.exe" \\server\share"#,
                &[r"C:\Program Files\pass.exe", r"\\server\share"],
            ),
            (r#"pass --in="C:\my files\" next"#, &["pass", r"--in=C:\my files\", "next"]),
            (r#"pass 'say "hi"' "it's" """#, &["pass", r#"say "hi""#, "it's", ""]),
            (" pass\t", &["pass"]),
            ("", &[]),
        ];
        for (command, words) in cases {
            assert_eq!(split_for_windows(command).unwrap(), words, "{command}");
        }
        assert_eq!(split_for_windows(r#"pass "C:\open"#), None);
    }
}
