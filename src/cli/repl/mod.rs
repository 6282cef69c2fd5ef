//! `rnr repl` and `rnr eval`.

mod prompt;

use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;

use self::prompt::Prompt;
use super::driver::Driver;
use super::host::System;
use super::options::{Confinement, Reporting};
use super::run::status_of;
use super::{Status, print, say};
use crate::back::{mips, vm};
use crate::base::host::Outcome;
use crate::ir;
use crate::tools::repl::{self, Entry, History};

const HELP: &str = "\
Type items, statements or an expression. An entry goes on while a bracket or a string is open.
  :type EXPR   its type
  :ir EXPR     the IR of an expression, or of the function that it names
  :asm EXPR    its optimised MIPS code
  :reset       forget everything
  :quit        leave, as Ctrl-D does
Ctrl-C stops an entry that is running.
";

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Args)]
pub(super) struct ReplArguments {
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    confinement: Confinement,
}

#[derive(Args)]
pub(super) struct EvalArguments {
    /// Statements and items may come before it
    #[arg(allow_hyphen_values = true)]
    expression: String,
    #[command(flatten)]
    shared: ReplArguments,
}

impl ReplArguments {
    fn driver(&self) -> Driver {
        Driver::new(&self.reporting, &self.confinement)
    }

    fn system(&self) -> System {
        System::new(vec!["rnr".into()], self.confinement.no_files)
    }
}

pub(super) fn evaluate(EvalArguments { expression, shared }: &EvalArguments) -> Result<u8, Status> {
    let driver = shared.driver();
    let compiler = &driver.compiler;
    let checked = compiler.add_file("<eval>".into(), expression.as_bytes()).and_then(|file| {
        compiler.check_tree(|| Some(repl::program_of_one(Entry::parse(compiler, file)?, compiler)))
    });
    let program = checked.as_ref().and_then(|checked| compiler.supplier(checked, checked.main?, true));
    driver.show_diagnostics();
    let mut program = program.ok_or(Status::BadInput)?;
    let outcome = vm::run_supplied(&mut *program, &mut shared.system(), shared.confinement.limits());
    compiler.finished("run");
    driver.show_timings(false);
    status_of(outcome)
}

pub(super) fn converse(arguments: &ReplArguments) -> Result<u8, Status> {
    // Without the handler, Ctrl-C ends rnr as it does any program.
    _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
    let mut repl = Repl { arguments, history: History::default(), system: arguments.system() };
    repl.system.interrupted = Some(&INTERRUPTED);
    let mut prompt = Prompt::new();
    while let Some(text) = prompt.entry() {
        let driver = arguments.driver();
        let status = repl.answer(&driver, text.trim());
        driver.show_diagnostics();
        driver.show_timings(false);
        if let Some(status) = status {
            return Ok(status);
        }
    }
    Ok(0)
}

struct Repl<'a> {
    arguments: &'a ReplArguments,
    history: History,
    /// Files that one entry opens stay open for the next.
    system: System,
}

impl Repl<'_> {
    /// Gives an exit status if it is time to leave.
    fn answer(&mut self, driver: &Driver, text: &str) -> Option<u8> {
        let compiler = &driver.compiler;
        let answer = match text.split_once(char::is_whitespace).unwrap_or((text, "")) {
            ("", _) => return None,
            (":quit" | ":q" | ":exit", _) => return Some(0),
            (":help" | ":h" | ":?", _) => HELP.into(),
            (":reset", _) => {
                self.history = History::default();
                return None;
            }
            (":type" | ":t", expression) => self.history.type_of(compiler, expression)? + "\n",
            (":ir", expression) => {
                let (_, program, name) = self.history.lower(compiler, expression)?;
                ir::print(&program, Some(&|function| function.name == name))
            }

            (":asm", expression) => {
                let (checked, mut program, name) = self.history.lower(compiler, expression)?;
                let shown = program.functions.position(|function| function.name == name)?;
                program.functions[shown].is_kept = true;
                compiler.optimize(&mut program);
                compiler.link(&checked, &mut program, mips::needed, true)?;
                mips::compile(&program, mips::Style::new(true)).excerpt(
                    &|it| it == name,
                    &compiler.sources,
                    None,
                )
            }
            (command, _) if command.starts_with(':') && !command.starts_with("::") => {
                say(&format!("error: there is no command `{command}`; `:help` lists them"));
                return None;
            }
            _ => return self.run(driver, text),
        };
        print(answer).err().map(|status| status as u8)
    }

    fn run(&mut self, driver: &Driver, text: &str) -> Option<u8> {
        INTERRUPTED.store(false, Ordering::Relaxed);
        let next = self.history.prepare(&driver.compiler, text)?;
        driver.show_diagnostics();
        let limits = self.arguments.confinement.limits();
        let outcome = self.history.run(next, &mut self.system, limits, &INTERRUPTED);
        super::stdout::catch_up();
        driver.compiler.finished("run");
        match outcome.err()? {
            Outcome::StepLimit if INTERRUPTED.load(Ordering::Relaxed) => say("interrupted"),
            // The runtime has told of the panic or the overflow.
            Outcome::PANICKED | Outcome::EXHAUSTED => {}
            Outcome::Exited(status) => return Some(status as u8),
            other => _ = status_of(other),
        }
        None
    }
}
