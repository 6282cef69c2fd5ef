//! What may move into a delay slot, and what may not. Few programs would show a wrong move, and only on QEMU.

use crate::back::mips::assemble;
use crate::back::mips::assembly::Labels;
use crate::back::mips::link::{self, Options};

/// The label `.end` is put after the code, in front of an instruction that no slot can take.
fn words(code: &str, has_delay_slots: bool) -> Vec<u32> {
    let mut labels = Labels::default();
    let assembly = assemble::own(&[code, "break; .end: break"], &mut labels);
    let options = Options { has_delay_slots, uses_global_pointer: false };
    link::link(&[&assembly], &labels, options).unwrap_or_else(|error| panic!("{}", error.message)).words
}

#[track_caller]
fn becomes(before: &str, after: &str) {
    assert_eq!(words(before, true), words(after, false), "`{before}` should become `{after}`");
}

#[track_caller]
fn stays(code: &str) {
    becomes(code, &format!("{code}; nop"));
}

#[test]
fn an_instruction_passes_those_that_do_not_depend_on_it() {
    becomes(
        "addiu $t0, $t1, 1; slt $v1, $a0, $a1; bnez $v1, .end",
        "slt $v1, $a0, $a1; bnez $v1, .end; addiu $t0, $t1, 1",
    );
    stays("addiu $a0, $t1, 1; slt $v1, $a0, $a1; bnez $v1, .end");
    stays("addiu $t0, $v1, 1; slt $v1, $a0, $a1; bnez $v1, .end");
    stays("addiu $t0, $t1, 1; .join: bnez $v1, .end");
}

#[test]
fn a_load_passes_a_load_but_no_store() {
    becomes(
        "lw $t0, 0($a0); lw $v1, 0($a1); bnez $v1, .end",
        "lw $v1, 0($a1); bnez $v1, .end; lw $t0, 0($a0)",
    );
    // The store cannot take the slot itself, as its base is overwritten.
    stays("lw $t0, 0($a0); sw $t1, 0($v1); addiu $v1, $v1, 4; bnez $v1, .end");
}

#[test]
fn a_store_passes_no_access_and_no_check() {
    becomes(
        "sw $t0, 0($a0); addiu $v1, $v1, 4; bnez $v1, .end",
        "addiu $v1, $v1, 4; bnez $v1, .end; sw $t0, 0($a0)",
    );
    stays("sw $t0, 0($a0); lw $v1, 0($a1); bnez $v1, .end");
    stays("sw $t0, 0($a0); sw $t1, 0($v1); addiu $v1, $v1, 4; bnez $v1, .end");
    stays("sw $t0, 0($a0); addi $v1, $v1, 4; bnez $v1, .end");
}

#[test]
fn a_check_passes_no_access_and_no_check() {
    becomes(
        "tgeu $a0, $a1; addiu $v1, $v1, 4; bnez $v1, .end",
        "addiu $v1, $v1, 4; bnez $v1, .end; tgeu $a0, $a1",
    );
    stays("tgeu $a0, $a1; lw $v1, 0($a2); bnez $v1, .end");
    stays("tgeu $a0, $a1; sw $t1, 0($v1); addiu $v1, $v1, 4; bnez $v1, .end");
    stays("tgeu $a0, $a1; addi $v1, $v1, 4; bnez $v1, .end");
}

#[test]
fn a_check_keeps_the_frame_that_its_site_describes() {
    stays("tgeu $a0, $a1; jal .end");
    stays("addiu $sp, $sp, -8; addi $v1, $v1, 4; bnez $v1, .end");
}

#[test]
fn a_check_stays_out_of_the_slot_of_a_branch_that_cannot_be_taken() {
    stays("tgeu $a0, $a1; bnez $zero, .end");
}
