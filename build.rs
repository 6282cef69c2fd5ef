//! Tells the VM whether this build turns a call in tail position into a jump.

use std::env;

fn main() {
    let setting = |name| env::var(name).unwrap_or_default();
    let is_optimised =
        matches!(&*setting("OPT_LEVEL"), "2" | "3") && env::var("CARGO_CFG_DEBUG_ASSERTIONS").is_err();
    // On these targets all of a handler's arguments fit in registers.
    let has_registers = matches!(&*setting("CARGO_CFG_TARGET_ARCH"), "x86_64" | "aarch64")
        && env::var("CARGO_CFG_UNIX").is_ok();
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(tail_calls)");
    if is_optimised && has_registers {
        println!("cargo::rustc-cfg=tail_calls");
    }
}
