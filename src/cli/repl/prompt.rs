//! Reads entries, with line editing if they come from a terminal.

use std::io::IsTerminal;
use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::cli::say;
use crate::front::syntax;

pub(super) struct Prompt {
    editor: Option<DefaultEditor>,
    history_file: Option<PathBuf>,
}

impl Prompt {
    pub fn new() -> Prompt {
        let mut editor = std::io::stdin().is_terminal().then(DefaultEditor::new).and_then(Result::ok);
        let history_file = std::env::home_dir().map(|home| home.join(".rnr_history"));
        if let Some(editor) = &mut editor {
            say(concat!("rnr ", env!("CARGO_PKG_VERSION"), ". `:help` lists the commands."));
            // There is none on the first day, and the prompt works without.
            _ = history_file.as_ref().map(|file| editor.load_history(file));
        }
        Prompt { editor, history_file }
    }

    pub fn entry(&mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            match self.line(if text.is_empty() { ">> " } else { ".. " }) {
                Ok(line) => text = text + line.trim_end_matches(['\r', '\n']) + "\n",
                Err(ReadlineError::Interrupted) => text.clear(),
                Err(_) => return (!text.is_empty()).then_some(text),
            }
            if !text.is_empty() && !syntax::is_unfinished(&text) {
                break;
            }
        }
        if let Some(editor) = &mut self.editor {
            _ = editor.add_history_entry(text.trim_end());
            _ = self.history_file.as_ref().map(|file| editor.append_history(file));
        }
        Some(text)
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        if let Some(editor) = &mut self.editor {
            return editor.readline(prompt);
        }
        let mut line = Vec::new();
        match std::io::BufRead::read_until(&mut std::io::stdin().lock(), b'\n', &mut line)? {
            0 => Err(ReadlineError::Eof),
            _ => Ok(String::from_utf8_lossy(&line).into_owned()),
        }
    }
}
