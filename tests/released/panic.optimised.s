# MIPS32 for SPIM and MARS, without delay slots. A check is an instruction that traps. The labels on
# checks and calls let the runtime at the end of this file tell where in the source a panic belongs.
        .text
        .globl  main
main:   j       sys_start

# fn main
fn_main:
        # 3: fn withdraw(balance: u32, amount: u32) -> u32 {
        addiu   $sp, $sp, -136
        tlt     $sp, $k1
        sw      $ra, 132($sp)
        sw      $s0, 0($sp)
        sw      $s1, 4($sp)
        li      $s1, 40
        # 12: while balance != 0 {
        li      $s0, 100
fn_main.body.1:
        # 3: fn withdraw(balance: u32, amount: u32) -> u32 {
        sw      $s0, 8($sp)
        sw      $s1, 12($sp)
        # 4: if amount > balance {
        sltiu   $v1, $s0, 40
        bnez    $v1, fn_main.then.2
        # 7: balance - amount
        addiu   $s0, $s0, -40
        # 14: println!("{balance} left");
        move    $a0, $s0
fn_main.call.1:
        jal     rt_print_u32
        la      $a0, text_left
        li      $a1, 6
fn_main.call.2:
        jal     rt_print_str
        # 12: while balance != 0 {
        bnez    $s0, fn_main.body.1
        # 16: }
        lw      $ra, 132($sp)
        lw      $s0, 0($sp)
        lw      $s1, 4($sp)
        addiu   $sp, $sp, 136
        jr      $ra
fn_main.then.2:
        # 5: panic!("cannot take {amount} from {balance}");
        sb      $zero, 16($sp)
        sb      $zero, 17($sp)
        sh      $zero, 18($sp)
        la      $t0, text_cannot_take
        sw      $t0, 20($sp)
        li      $t0, 12
        sw      $t0, 24($sp)
        sw      $zero, 28($sp)
        sw      $zero, 32($sp)
        sw      $zero, 36($sp)
        sw      $zero, 40($sp)
        li      $t2, 1
        sb      $t2, 44($sp)
        sb      $zero, 45($sp)
        sh      $zero, 46($sp)
        addiu   $t0, $sp, 12
        sw      $t0, 48($sp)
        la      $t1, fn_u32_as_Display_fmt
        sw      $t1, 52($sp)
        sw      $zero, 56($sp)
        sw      $zero, 60($sp)
        sw      $zero, 64($sp)
        sw      $zero, 68($sp)
        sb      $zero, 72($sp)
        sb      $zero, 73($sp)
        sh      $zero, 74($sp)
        la      $t0, text_from
        sw      $t0, 76($sp)
        li      $t0, 6
        sw      $t0, 80($sp)
        sw      $zero, 84($sp)
        sw      $zero, 88($sp)
        sw      $zero, 92($sp)
        sw      $zero, 96($sp)
        sb      $t2, 100($sp)
        sb      $zero, 101($sp)
        sh      $zero, 102($sp)
        addiu   $t0, $sp, 8
        sw      $t0, 104($sp)
        sw      $t1, 108($sp)
        sw      $zero, 112($sp)
        sw      $zero, 116($sp)
        sw      $zero, 120($sp)
        sw      $zero, 124($sp)
        addiu   $a0, $sp, 16
fn_main.call.3:
        jal     fn_panic_formatted

# fn print_u32
rt_print_u32:
        # library/runtime/output.rs:121: unsafe { print_str(decimal_digits(value, offset(&raw const SCRATCH as
        la      $t4, global_output_SCRATCH + 20
        # library/runtime/output.rs:152: let rest = value / 10;
        li      $t3, -858993459
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        li      $t2, 10
        # library/runtime/output.rs:151: loop {
        la      $a1, global_output_SCRATCH + 20
        j       rt_print_u32.loop.2
rt_print_u32.loop.1:
        # library/runtime/output.rs:156: if value == 0 {
        move    $a0, $t0
rt_print_u32.loop.2:
        # library/runtime/output.rs:152: let rest = value / 10;
        multu   $a0, $t3
        mfhi    $t0
        srl     $t0, $t0, 3
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        mul     $t1, $t0, $t2
        subu    $t1, $a0, $t1
        andi    $t1, $t1, 255
        ori     $t1, $t1, 48
        sb      $t1, -1($a1)
        # library/runtime/output.rs:153: start = offset(start, !0);
        addiu   $a1, $a1, -1
        # library/runtime/output.rs:156: if value == 0 {
        bnez    $t0, rt_print_u32.loop.1
        # library/runtime/output.rs:20: let used = wrapping_add(USED, length);
        lw      $t0, global_output_USED
        # library/runtime/output.rs:21: if used > LIMIT {
        lw      $t1, global_output_LIMIT
        # library/runtime/output.rs:158: &*(slice_from_parts(start, wrapping_sub(end as usize, start as usize)
        subu    $a2, $t4, $a1
        # library/runtime/output.rs:20: let used = wrapping_add(USED, length);
        addu    $t4, $t0, $a2
        # library/runtime/output.rs:21: if used > LIMIT {
        sltu    $v1, $t1, $t4
        bnez    $v1, rt_print_u32.then.3
        # library/runtime/output.rs:24: copy(text as *const str as *const u8, offset(&raw const BUFFER as *con
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        la      $t1, global_output_BUFFER
        addu    $a0, $t1, $t0
        jal     sys_copy
        # library/runtime/output.rs:25: USED = used;
        sw      $t4, global_output_USED
        # library/runtime/output.rs:122: }
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra
rt_print_u32.then.3:
        # library/runtime/output.rs:22: return print_slowly(text as *const str as *const u8, length);
        move    $a0, $a1
        move    $a1, $a2
        j       rt_output_print_slowly

# fn print_str
rt_print_str:
        # library/runtime/output.rs:20: let used = wrapping_add(USED, length);
        move    $t2, $a0
        move    $a2, $a1
        lw      $t0, global_output_USED
        # library/runtime/output.rs:21: if used > LIMIT {
        lw      $t1, global_output_LIMIT
        # library/runtime/output.rs:20: let used = wrapping_add(USED, length);
        addu    $t4, $t0, $a2
        # library/runtime/output.rs:21: if used > LIMIT {
        sltu    $v1, $t1, $t4
        bnez    $v1, rt_print_str.then.1
        # library/runtime/output.rs:24: copy(text as *const str as *const u8, offset(&raw const BUFFER as *con
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        la      $t1, global_output_BUFFER
        addu    $a0, $t1, $t0
        move    $a1, $t2
        jal     sys_copy
        # library/runtime/output.rs:25: USED = used;
        sw      $t4, global_output_USED
        # library/runtime/output.rs:27: }
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra
rt_print_str.then.1:
        # library/runtime/output.rs:22: return print_slowly(text as *const str as *const u8, length);
        move    $a0, $t2
        move    $a1, $a2
        j       rt_output_print_slowly

# fn <u32 as Display>::fmt
fn_u32_as_Display_fmt:
        # library/fmt/display.rs:66: super::integer::decimal(*self, f)
        lw      $a0, 0($a0)
        j       fn_integer_decimal_u32

# fn panic::formatted
fn_panic_formatted:
        # library/panic.rs:22: runtime::panic_begin();
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        sw      $a0, 0($sp)
fn_panic_formatted.call.1:
        jal     rt_panic_begin
        # library/panic.rs:23: crate::io::eprint(message);
        lw      $a0, 0($sp)
        li      $a1, 4
fn_panic_formatted.call.2:
        jal     fn_print_eprint
        # library/panic.rs:24: runtime::panic_end()
fn_panic_formatted.call.3:
        jal     rt_panic_end

# fn integer::decimal<u32>
fn_integer_decimal_u32:
        # library/fmt/integer.rs:14: let end = offset(buffer as *mut [u8; 40] as *mut u8, 40);
        addiu   $sp, $sp, -48
        tlt     $sp, $k1
        sw      $ra, 44($sp)
        move    $t5, $a1
        addiu   $t4, $sp, 40
        # library/runtime/output.rs:152: let rest = value / 10;
        li      $t3, -858993459
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        li      $t2, 10
        # library/fmt/integer.rs:18: decimal_digits(if negative { wrapping_sub(0, cast(value)) } else { cast(v
        addiu   $a1, $sp, 40
        j       fn_integer_decimal_u32.loop.2
fn_integer_decimal_u32.loop.1:
        # library/runtime/output.rs:156: if value == 0 {
        move    $a0, $t0
fn_integer_decimal_u32.loop.2:
        # library/runtime/output.rs:152: let rest = value / 10;
        multu   $a0, $t3
        mfhi    $t0
        srl     $t0, $t0, 3
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        mul     $t1, $t0, $t2
        subu    $t1, $a0, $t1
        andi    $t1, $t1, 255
        ori     $t1, $t1, 48
        sb      $t1, -1($a1)
        # library/runtime/output.rs:153: start = offset(start, !0);
        addiu   $a1, $a1, -1
        # library/runtime/output.rs:156: if value == 0 {
        bnez    $t0, fn_integer_decimal_u32.loop.1
        # library/runtime/output.rs:158: &*(slice_from_parts(start, wrapping_sub(end as usize, start as usize)
        subu    $a2, $t4, $a1
        # library/fmt/integer.rs:44: f.pad_integral(!lt(value, cast(0u8)), "", magnitude_digits(value, &mut bu
        move    $a0, $t5
fn_integer_decimal_u32.call.1:
        jal     fn_Formatter_pad_integral
        # library/fmt/integer.rs:45: }
        lw      $ra, 44($sp)
        addiu   $sp, $sp, 48
        jr      $ra

# fn panic_begin
rt_panic_begin:
        # library/runtime/failure.rs:9: let (file, file_length, line, column) = sys_panic_site();
        addiu   $sp, $sp, -24
        tlt     $sp, $k1
        sw      $ra, 20($sp)
rt_panic_begin.call.1:
        jal     sys_panic_site
        sw      $v0, 4($sp)
        sw      $v1, 8($sp)
        sw      $a0, 0($sp)
        sw      $a1, 12($sp)
        # library/runtime/failure.rs:10: eprint_str("\nthread 'main' panicked");
        la      $a0, text_thread_main_panic
        li      $a1, 23
rt_panic_begin.call.2:
        jal     rt_eprint_str
        # library/runtime/failure.rs:11: if line != 0 {
        lw      $t0, 0($sp)
        beqz    $t0, rt_panic_begin.end_if.1
        # library/runtime/failure.rs:12: eprint_str(" at ");
        la      $a0, text_at
        li      $a1, 4
rt_panic_begin.call.3:
        jal     rt_eprint_str
        # library/runtime/failure.rs:13: eprint_str(unsafe { &*(slice_from_parts(file, file_length) as *const 
        lw      $a0, 4($sp)
        lw      $a1, 8($sp)
rt_panic_begin.call.4:
        jal     rt_eprint_str
        # library/runtime/failure.rs:14: eprint_number(":", line as usize);
        lw      $a0, 0($sp)
rt_panic_begin.call.5:
        jal     rt_failure_eprint_number
        # library/runtime/failure.rs:15: eprint_number(":", column as usize);
        lw      $a0, 12($sp)
rt_panic_begin.call.6:
        jal     rt_failure_eprint_number
rt_panic_begin.end_if.1:
        # library/runtime/failure.rs:17: eprint_str(":\n");
        la      $a0, text.4
        li      $a1, 2
        # library/runtime/failure.rs:18: }
        lw      $ra, 20($sp)
        addiu   $sp, $sp, 24
        # library/runtime/failure.rs:17: eprint_str(":\n");
        j       rt_eprint_str

# fn print::eprint
fn_print_eprint:
        # library/fmt/arguments.rs:94: if let Err(_) = self.render(output) {
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
fn_print_eprint.call.1:
        jal     fn_Arguments_render
        bnez    $v0, fn_print_eprint.then.1
        # library/io/print.rs:15: }
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra
fn_print_eprint.then.1:
        # library/fmt/arguments.rs:95: panic!("a formatting trait implementation returned an error when the un
        la      $a0, text_a_formatting_trait_i
        li      $a1, 86
fn_print_eprint.call.2:
        jal     rt_panic

# fn panic_end
rt_panic_end:
        # library/runtime/failure.rs:23: eprint_str("\n");
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        la      $a0, text.5
        li      $a1, 1
rt_panic_end.call.1:
        jal     rt_eprint_str
        # library/runtime/output.rs:92: flush();
rt_panic_end.call.2:
        jal     rt_flush
        # library/runtime/output.rs:93: sys_exit(status)
        li      $a0, 101
        jal     sys_exit

# fn Formatter::pad_integral
fn_Formatter_pad_integral:
        # library/fmt/formatter.rs:71: } else if self.style.flags & PLUS != 0 {
        addiu   $sp, $sp, -24
        tlt     $sp, $k1
        sw      $ra, 20($sp)
        sw      $s0, 12($sp)
        move    $s0, $a0
        sw      $a1, 4($sp)
        sw      $a2, 0($sp)
        lw      $t1, 12($s0)
        andi    $t0, $t1, 4
        sltu    $a3, $zero, $t0
        la      $t2, text
        la      $a2, text.2
        movz    $a2, $t2, $t0
        # library/fmt/formatter.rs:80: let length = wrapping_add(wrapping_add(sign.len(), prefix.len()), digit
        lw      $t0, 0($sp)
        addu    $a1, $a3, $t0
        # library/fmt/formatter.rs:81: if self.style.flags & ZERO_PAD == 0 {
        andi    $t0, $t1, 32
        beqz    $t0, fn_Formatter_pad_integral.then.3
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        lw      $t0, 16($s0)
        li      $t1, -1
        beq     $t0, $t1, fn_Formatter_pad_integral.end_if.4
        sltu    $t1, $t0, $a1
        # library/fmt/formatter.rs:94: wrapping_sub(self.style.width, length)
        subu    $t4, $t0, $a1
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        movn    $t4, $zero, $t1
fn_Formatter_pad_integral.end_if.1:
        # library/fmt/formatter.rs:85: self.write_padded(ABSENT, RIGHT, sign, prefix, "")?;
        move    $a0, $s0
        li      $a1, -1
        la      $t0, text
        li      $t1, 0
        la      $t2, text
        li      $t3, 0
        sw      $t4, 8($sp)
fn_Formatter_pad_integral.call.1:
        jal     fn_Formatter_write_padded
        lw      $t4, 8($sp)
        beqz    $v0, fn_Formatter_pad_integral.end_match.5
        li      $v0, 1
fn_Formatter_pad_integral.end_if.2:
        # library/fmt/formatter.rs:77: }
        lw      $ra, 20($sp)
        lw      $s0, 12($sp)
        addiu   $sp, $sp, 24
        jr      $ra
fn_Formatter_pad_integral.then.3:
        # library/fmt/formatter.rs:82: return self.write_padded(length, RIGHT, sign, prefix, digits);
        move    $a0, $s0
        la      $t0, text
        li      $t1, 0
        lw      $t2, 4($sp)
        lw      $t3, 0($sp)
        lw      $ra, 20($sp)
        lw      $s0, 12($sp)
        addiu   $sp, $sp, 24
        j       fn_Formatter_write_padded
fn_Formatter_pad_integral.end_if.4:
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        li      $t4, 0
        j       fn_Formatter_pad_integral.end_if.1
fn_Formatter_pad_integral.end_match.5:
        # library/fmt/formatter.rs:86: self.repeat('0', missing)?;
        move    $a0, $s0
        li      $a1, 48
        move    $a2, $t4
fn_Formatter_pad_integral.call.2:
        jal     fn_Formatter_repeat
        beqz    $v0, fn_Formatter_pad_integral.end_match.6
        li      $v0, 1
        j       fn_Formatter_pad_integral.end_if.2
fn_Formatter_pad_integral.end_match.6:
        # library/fmt/formatter.rs:87: (self.output)(digits)
        lw      $a0, 0($s0)
        lw      $t0, 4($s0)
        lw      $t0, 12($t0)
        lw      $a1, 4($sp)
        lw      $a2, 0($sp)
fn_Formatter_pad_integral.call.3:
        jalr    $t0
        # library/fmt/formatter.rs:88: }
        j       fn_Formatter_pad_integral.end_if.2

# fn drop<{closure |&str|}>
fn_drop_closure_str:
        # library/io/print.rs:14: args.render_all(&mut |text: &str| -> fmt::Result { Ok(runtime::eprint_str(te
        jr      $ra

# fn <{closure |&str|} as FnMut(&str)>::call_mut::shim
fn_closure_str_as_FnMut_str_call_mut_shim:
        # library/io/print.rs:14: args.render_all(&mut |text: &str| -> fmt::Result { Ok(runtime::eprint_str(te
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        move    $a0, $a1
        move    $a1, $a2
fn_closure_str_as_FnMut_str_call_mut_shim.call.1:
        jal     rt_eprint_str
        li      $v0, 0
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra

# fn <{closure |&str|} as FnOnce(&str)>::call_once::shim
fn_closure_str_as_FnOnce_str_call_once_shim:
        # library/io/print.rs:14: args.render_all(&mut |text: &str| -> fmt::Result { Ok(runtime::eprint_str(te
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        move    $a0, $a1
        move    $a1, $a2
fn_closure_str_as_FnOnce_str_call_once_shim.call.1:
        jal     rt_eprint_str
        li      $v0, 0
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra

# fn Arguments::render
fn_Arguments_render:
        # library/fmt/arguments.rs:71: let mut f = Formatter { output, style: PLAIN };
        addiu   $sp, $sp, -56
        tlt     $sp, $k1
        sw      $ra, 52($sp)
        sw      $s0, 0($sp)
        sw      $s1, 4($sp)
        sw      $s2, 8($sp)
        sw      $s3, 12($sp)
        sw      $s4, 16($sp)
        sw      $s5, 20($sp)
        move    $s3, $a0
        move    $s1, $a1
        li      $s4, 1
        sw      $s4, 24($sp)
        la      $t0, global_closure_str_as_FnMut_str_vtable
        sw      $t0, 28($sp)
        li      $t0, 32
        sw      $t0, 32($sp)
        sw      $zero, 36($sp)
        li      $t0, -1
        sw      $t0, 40($sp)
        sw      $t0, 44($sp)
        # library/fmt/arguments.rs:73: while index < slice_length(self.parts) {
        beqz    $s1, fn_Arguments_render.done.5
        # library/fmt/arguments.rs:74: let result = match self.parts[index] {
        li      $s2, 28
        # library/fmt/arguments.rs:80: f.style = PLAIN;
        li      $s5, -1
        # library/fmt/arguments.rs:73: while index < slice_length(self.parts) {
        li      $s0, 0
fn_Arguments_render.body.1:
        # library/fmt/arguments.rs:74: let result = match self.parts[index] {
        mul     $t0, $s0, $s2
        addu    $t0, $s3, $t0
        lbu     $t1, 0($t0)
        beqz    $t1, fn_Arguments_render.case.3
        bne     $t1, $s4, fn_Arguments_render.case.6
        # library/fmt/arguments.rs:76: Part::Plain(value, format) => format(value, &mut f),
        lw      $a0, 4($t0)
        lw      $t0, 8($t0)
        addiu   $a1, $sp, 24
fn_Arguments_render.call.1:
        jalr    $t0
        # library/fmt/arguments.rs:84: if let Err(_) = result {
        beqz    $v0, fn_Arguments_render.end_if.4
fn_Arguments_render.then.2:
        # library/fmt/arguments.rs:85: return result;
        lw      $ra, 52($sp)
        lw      $s0, 0($sp)
        lw      $s1, 4($sp)
        lw      $s2, 8($sp)
        lw      $s3, 12($sp)
        lw      $s4, 16($sp)
        lw      $s5, 20($sp)
        addiu   $sp, $sp, 56
        jr      $ra
fn_Arguments_render.case.3:
        # library/fmt/arguments.rs:75: Part::Text(text) => (f.output)(text),
        lw      $a1, 4($t0)
        lw      $a2, 8($t0)
        lw      $a0, 24($sp)
        lw      $t0, 28($sp)
        lw      $t0, 12($t0)
fn_Arguments_render.call.2:
        jalr    $t0
        # library/fmt/arguments.rs:84: if let Err(_) = result {
        bnez    $v0, fn_Arguments_render.then.2
fn_Arguments_render.end_if.4:
        # library/fmt/arguments.rs:87: index = wrapping_add(index, 1);
        addiu   $s0, $s0, 1
        # library/fmt/arguments.rs:73: while index < slice_length(self.parts) {
        bne     $s0, $s1, fn_Arguments_render.body.1
fn_Arguments_render.done.5:
        # library/fmt/arguments.rs:90: }
        li      $v0, 0
        lw      $ra, 52($sp)
        lw      $s0, 0($sp)
        lw      $s1, 4($sp)
        lw      $s2, 8($sp)
        lw      $s3, 12($sp)
        lw      $s4, 16($sp)
        lw      $s5, 20($sp)
        addiu   $sp, $sp, 56
        jr      $ra
fn_Arguments_render.case.6:
        # library/fmt/arguments.rs:77: Part::Styled(value, format, style) => {
        lw      $a0, 4($t0)
        lw      $t4, 8($t0)
        lw      $t1, 12($t0)
        lw      $t2, 16($t0)
        lw      $t3, 20($t0)
        lw      $t0, 24($t0)
        # library/fmt/arguments.rs:78: f.style = style;
        sw      $t1, 32($sp)
        sw      $t2, 36($sp)
        sw      $t3, 40($sp)
        sw      $t0, 44($sp)
        # library/fmt/arguments.rs:79: let result = format(value, &mut f);
        addiu   $a1, $sp, 24
fn_Arguments_render.call.3:
        jalr    $t4
        # library/fmt/arguments.rs:80: f.style = PLAIN;
        li      $t0, 32
        sw      $t0, 32($sp)
        sw      $zero, 36($sp)
        sw      $s5, 40($sp)
        sw      $s5, 44($sp)
        # library/fmt/arguments.rs:84: if let Err(_) = result {
        beqz    $v0, fn_Arguments_render.end_if.4
        # library/fmt/arguments.rs:83: };
        j       fn_Arguments_render.then.2

# fn panic
rt_panic:
        # library/runtime/failure.rs:30: panic_begin();
        addiu   $sp, $sp, -16
        tlt     $sp, $k1
        sw      $ra, 12($sp)
        sw      $a0, 0($sp)
        sw      $a1, 4($sp)
rt_panic.call.1:
        jal     rt_panic_begin
        # library/runtime/failure.rs:31: eprint_str(message);
        lw      $a0, 0($sp)
        lw      $a1, 4($sp)
rt_panic.call.2:
        jal     rt_eprint_str
        # library/runtime/failure.rs:32: panic_end()
rt_panic.call.3:
        jal     rt_panic_end

# fn Formatter::write_padded
fn_Formatter_write_padded:
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        addiu   $sp, $sp, -40
        tlt     $sp, $k1
        sw      $ra, 36($sp)
        sw      $s0, 24($sp)
        sw      $s1, 28($sp)
        sw      $s2, 32($sp)
        move    $s0, $a0
        sw      $a2, 4($sp)
        sw      $t0, 8($sp)
        sw      $t1, 0($sp)
        sw      $t2, 12($sp)
        sw      $t3, 16($sp)
        lw      $t0, 16($s0)
        li      $t1, -1
        beq     $t0, $t1, fn_Formatter_write_padded.entry.3
        sltu    $t1, $t0, $a1
        # library/fmt/formatter.rs:94: wrapping_sub(self.style.width, length)
        subu    $s2, $t0, $a1
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        movn    $s2, $zero, $t1
fn_Formatter_write_padded.entry.1:
        # library/fmt/formatter.rs:110: if self.style.flags & ALIGNMENT == 0 { default_alignment } else { self
        lw      $t0, 12($s0)
        andi    $t0, $t0, 3
        beqz    $t0, fn_Formatter_write_padded.end_if.4
        # library/fmt/formatter.rs:111: let before = if alignment == LEFT {
        li      $t1, 1
        beq     $t0, $t1, fn_Formatter_write_padded.end_if.5
        # library/fmt/formatter.rs:113: } else if alignment == RIGHT {
        xori    $t1, $t0, 2
        # library/fmt/formatter.rs:116: missing >> 1
        srl     $t0, $s2, 1
        # library/fmt/formatter.rs:113: } else if alignment == RIGHT {
        move    $s1, $s2
        movn    $s1, $t0, $t1
fn_Formatter_write_padded.end_if.2:
        # library/fmt/formatter.rs:118: if before != 0 {
        beqz    $s1, fn_Formatter_write_padded.end_if.6
        # library/fmt/formatter.rs:119: self.repeat(self.style.fill, before)?;
        lw      $a1, 8($s0)
        move    $a0, $s0
        move    $a2, $s1
        sw      $a3, 20($sp)
fn_Formatter_write_padded.call.1:
        jal     fn_Formatter_repeat
        lw      $a3, 20($sp)
        beqz    $v0, fn_Formatter_write_padded.end_if.6
        li      $v0, 1
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        jr      $ra
fn_Formatter_write_padded.entry.3:
        # library/fmt/formatter.rs:91: if self.style.width == ABSENT || self.style.width < length {
        li      $s2, 0
        j       fn_Formatter_write_padded.entry.1
fn_Formatter_write_padded.end_if.4:
        # library/fmt/formatter.rs:110: if self.style.flags & ALIGNMENT == 0 { default_alignment } else { self
        move    $s1, $s2
        j       fn_Formatter_write_padded.end_if.2
fn_Formatter_write_padded.end_if.5:
        # library/fmt/formatter.rs:111: let before = if alignment == LEFT {
        li      $s1, 0
fn_Formatter_write_padded.end_if.6:
        # library/fmt/formatter.rs:121: if sign.len() != 0 {
        beqz    $a3, fn_Formatter_write_padded.end_if.7
        # library/fmt/formatter.rs:122: (self.output)(sign)?;
        lw      $a0, 0($s0)
        lw      $t0, 4($s0)
        lw      $t0, 12($t0)
        lw      $a1, 4($sp)
        move    $a2, $a3
fn_Formatter_write_padded.call.2:
        jalr    $t0
        beqz    $v0, fn_Formatter_write_padded.end_if.7
        li      $v0, 1
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        jr      $ra
fn_Formatter_write_padded.end_if.7:
        # library/fmt/formatter.rs:124: if prefix.len() != 0 {
        lw      $t0, 0($sp)
        beqz    $t0, fn_Formatter_write_padded.end_if.8
        # library/fmt/formatter.rs:125: (self.output)(prefix)?;
        lw      $a0, 0($s0)
        lw      $t0, 4($s0)
        lw      $t0, 12($t0)
        lw      $a1, 8($sp)
        lw      $a2, 0($sp)
fn_Formatter_write_padded.call.3:
        jalr    $t0
        beqz    $v0, fn_Formatter_write_padded.end_if.8
        li      $v0, 1
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        jr      $ra
fn_Formatter_write_padded.end_if.8:
        # library/fmt/formatter.rs:127: (self.output)(text)?;
        lw      $a0, 0($s0)
        lw      $t0, 4($s0)
        lw      $t0, 12($t0)
        lw      $a1, 12($sp)
        lw      $a2, 16($sp)
fn_Formatter_write_padded.call.4:
        jalr    $t0
        beqz    $v0, fn_Formatter_write_padded.end_match.9
        li      $v0, 1
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        jr      $ra
fn_Formatter_write_padded.end_match.9:
        # library/fmt/formatter.rs:128: if before == missing { Ok(()) } else { self.repeat(self.style.fill, wr
        beq     $s1, $s2, fn_Formatter_write_padded.then.10
        lw      $a1, 8($s0)
        subu    $a2, $s2, $s1
        move    $a0, $s0
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        j       fn_Formatter_repeat
fn_Formatter_write_padded.then.10:
        li      $v0, 0
        lw      $ra, 36($sp)
        lw      $s0, 24($sp)
        lw      $s1, 28($sp)
        lw      $s2, 32($sp)
        addiu   $sp, $sp, 40
        jr      $ra

# fn Formatter::repeat
fn_Formatter_repeat:
        # library/fmt/formatter.rs:133: let mut bytes = 0u32;
        addiu   $sp, $sp, -32
        tlt     $sp, $k1
        sw      $ra, 28($sp)
        sw      $s0, 8($sp)
        sw      $s1, 12($sp)
        sw      $s2, 16($sp)
        move    $s1, $a0
        move    $s2, $a2
        sw      $zero, 24($sp)
        # library/fmt/formatter.rs:134: let text = utf8::encode_in(character, &mut bytes);
        move    $a0, $a1
        addiu   $a1, $sp, 24
        jal     fn_utf8_encode_in
        sw      $v0, 4($sp)
        sw      $v1, 0($sp)
        # library/fmt/formatter.rs:135: for _ in 0..count {
        beqz    $s2, fn_Formatter_repeat.done.2
        li      $s0, 0
fn_Formatter_repeat.body.1:
        # library/fmt/formatter.rs:136: (self.output)(text)?;
        lw      $a0, 0($s1)
        lw      $t0, 4($s1)
        lw      $t0, 12($t0)
        lw      $a1, 4($sp)
        lw      $a2, 0($sp)
fn_Formatter_repeat.call.1:
        jalr    $t0
        bnez    $v0, fn_Formatter_repeat.arm.3
        # library/fmt/formatter.rs:135: for _ in 0..count {
        addiu   $s0, $s0, 1
        bne     $s0, $s2, fn_Formatter_repeat.body.1
fn_Formatter_repeat.done.2:
        # library/fmt/formatter.rs:139: }
        li      $v0, 0
        lw      $ra, 28($sp)
        lw      $s0, 8($sp)
        lw      $s1, 12($sp)
        lw      $s2, 16($sp)
        addiu   $sp, $sp, 32
        jr      $ra
fn_Formatter_repeat.arm.3:
        # library/fmt/formatter.rs:136: (self.output)(text)?;
        li      $v0, 1
        lw      $ra, 28($sp)
        lw      $s0, 8($sp)
        lw      $s1, 12($sp)
        lw      $s2, 16($sp)
        addiu   $sp, $sp, 32
        jr      $ra

# fn eprint_str
rt_eprint_str:
        # library/runtime/output.rs:86: flush();
        addiu   $sp, $sp, -16
        tlt     $sp, $k1
        sw      $ra, 12($sp)
        sw      $a0, 0($sp)
        sw      $a1, 4($sp)
rt_eprint_str.call.1:
        jal     rt_flush
        # library/runtime/output.rs:87: unsafe { write_all(2, text as *const str as *const u8, slice_length(te
        li      $a0, 2
        lw      $a1, 0($sp)
        lw      $a2, 4($sp)
        # library/runtime/output.rs:88: }
        lw      $ra, 12($sp)
        addiu   $sp, $sp, 16
        # library/runtime/output.rs:87: unsafe { write_all(2, text as *const str as *const u8, slice_length(te
        j       rt_output_write_all

# fn utf8::encode_in
fn_utf8_encode_in:
        # library/str/utf8.rs:27: if code < 0x80 {
        sltiu   $v1, $a0, 128
        beqz    $v1, fn_utf8_encode_in.else.2
        li      $v1, 1
fn_utf8_encode_in.end_if.1:
        # library/str/utf8.rs:48: unsafe { *to = if length == 1 { code } else { code | wrapping_shr(0xF00, len
        andi    $t0, $a0, 255
        sb      $t0, 0($a1)
        # library/str/utf8.rs:57: }
        move    $v0, $a1
        jr      $ra
fn_utf8_encode_in.else.2:
        # library/str/utf8.rs:29: } else if code < 0x800 {
        sltiu   $v1, $a0, 2048
        beqz    $v1, fn_utf8_encode_in.else.5
        li      $v1, 2
fn_utf8_encode_in.entry.3:
        # library/str/utf8.rs:42: let mut index = wrapping_sub(length, 1);
        addiu   $t0, $v1, -1
        # library/str/utf8.rs:43: while index != 0 {
        addu    $t0, $a1, $t0
fn_utf8_encode_in.body.4:
        # library/str/utf8.rs:44: unsafe { *offset(to, index) = code as u8 & 0x3F | 0x80 };
        andi    $t1, $a0, 255
        andi    $t1, $t1, 63
        ori     $t1, $t1, 128
        sb      $t1, 0($t0)
        # library/str/utf8.rs:45: code >>= 6;
        srl     $a0, $a0, 6
        # library/str/utf8.rs:43: while index != 0 {
        addiu   $t0, $t0, -1
        bne     $t0, $a1, fn_utf8_encode_in.body.4
        # library/str/utf8.rs:48: unsafe { *to = if length == 1 { code } else { code | wrapping_shr(0xF00, len
        li      $t0, 1
        beq     $v1, $t0, fn_utf8_encode_in.end_if.1
        li      $t0, 3840
        srlv    $t0, $t0, $v1
        or      $a0, $a0, $t0
        andi    $t0, $a0, 255
        sb      $t0, 0($a1)
        # library/str/utf8.rs:57: }
        move    $v0, $a1
        jr      $ra
fn_utf8_encode_in.else.5:
        # library/str/utf8.rs:31: } else if code < 0x1_0000 {
        li      $t0, 65536
        sltu    $t1, $a0, $t0
        li      $t0, 3
        li      $v1, 4
        movn    $v1, $t0, $t1
        j       fn_utf8_encode_in.entry.3

# fn exit
rt_exit:
        # library/runtime/output.rs:92: flush();
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        sw      $a0, 0($sp)
rt_exit.call.1:
        jal     rt_flush
        # library/runtime/output.rs:93: sys_exit(status)
        lw      $a0, 0($sp)
        jal     sys_exit

# fn stack_overflow
rt_stack_overflow:
        # library/runtime/failure.rs:89: eprint_str("\nthread 'main' has overflowed its stack\nfatal runtime e
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        la      $a0, text_thread_main_has_o
        li      $a1, 86
rt_stack_overflow.call.1:
        jal     rt_eprint_str
        # library/runtime/output.rs:92: flush();
rt_stack_overflow.call.2:
        jal     rt_flush
        # library/runtime/output.rs:93: sys_exit(status)
        li      $a0, 134
        jal     sys_exit

# fn flush
rt_flush:
        # library/runtime/output.rs:56: let status = write_all(1, &raw const BUFFER as *const u8, USED);
        addiu   $sp, $sp, -8
        tlt     $sp, $k1
        sw      $ra, 4($sp)
        lw      $a2, global_output_USED
        li      $a0, 1
        la      $a1, global_output_BUFFER
        jal     rt_output_write_all
        # library/runtime/output.rs:57: USED = 0;
        sw      $zero, global_output_USED
        # library/runtime/output.rs:59: if status == -32 {
        li      $t0, -32
        beq     $v0, $t0, rt_flush.then.1
        # library/runtime/output.rs:62: if status < 0 {
        bltz    $v0, rt_flush.then.2
        # library/runtime/output.rs:67: }
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra
rt_flush.then.1:
        # library/runtime/output.rs:60: sys_exit(0)
        li      $a0, 0
        jal     sys_exit
rt_flush.then.2:
        # library/runtime/output.rs:63: eprint_str("failed printing to stdout\n");
        la      $a0, text_failed_printing_to_s
        li      $a1, 26
rt_flush.call.1:
        jal     rt_eprint_str
        # library/runtime/output.rs:64: sys_exit(101)
        li      $a0, 101
        jal     sys_exit

# fn output::print_slowly
rt_output_print_slowly:
        # library/runtime/output.rs:32: if LIMIT == 0 && !sys_is_terminal(1) {
        addiu   $sp, $sp, -24
        tlt     $sp, $k1
        sw      $ra, 20($sp)
        sw      $s0, 0($sp)
        sw      $s1, 4($sp)
        sw      $s2, 8($sp)
        sw      $s3, 12($sp)
        sw      $s4, 16($sp)
        move    $s0, $a0
        move    $s1, $a1
        lw      $t0, global_output_LIMIT
        # library/runtime/output.rs:37: if USED == 8192 {
        li      $s4, 8192
        # library/runtime/output.rs:40: *offset(&raw const BUFFER as *const u8, USED) = *bytes;
        la      $s3, global_output_BUFFER
        # library/runtime/output.rs:32: if LIMIT == 0 && !sys_is_terminal(1) {
        beqz    $t0, rt_output_print_slowly.and.1
        li      $s2, 0
        j       rt_output_print_slowly.while.5
rt_output_print_slowly.and.1:
        li      $a0, 1
        jal     sys_is_terminal
        beqz    $v0, rt_output_print_slowly.then.2
        li      $s2, 0
        j       rt_output_print_slowly.while.5
rt_output_print_slowly.then.2:
        # library/runtime/output.rs:33: LIMIT = 8192;
        li      $t0, 8192
        sw      $t0, global_output_LIMIT
        # library/runtime/output.rs:34: }
        li      $s2, 0
        j       rt_output_print_slowly.while.5
rt_output_print_slowly.body.3:
        # library/runtime/output.rs:37: if USED == 8192 {
        lw      $t0, global_output_USED
        bne     $t0, $s4, rt_output_print_slowly.end_if.4
        # library/runtime/output.rs:38: flush();
rt_output_print_slowly.call.1:
        jal     rt_flush
rt_output_print_slowly.end_if.4:
        # library/runtime/output.rs:40: *offset(&raw const BUFFER as *const u8, USED) = *bytes;
        lbu     $t2, 0($s0)
        lw      $t0, global_output_USED
        addu    $t1, $s3, $t0
        sb      $t2, 0($t1)
        # library/runtime/output.rs:41: ends_line |= *bytes == b'\n';
        lbu     $t1, 0($s0)
        xori    $t1, $t1, 10
        sltiu   $t1, $t1, 1
        or      $s2, $s2, $t1
        # library/runtime/output.rs:42: USED = wrapping_add(USED, 1);
        addiu   $t0, $t0, 1
        sw      $t0, global_output_USED
        # library/runtime/output.rs:43: bytes = offset(bytes, 1);
        addiu   $s0, $s0, 1
        # library/runtime/output.rs:44: length = wrapping_sub(length, 1);
        addiu   $s1, $s1, -1
rt_output_print_slowly.while.5:
        # library/runtime/output.rs:36: while length != 0 {
        bnez    $s1, rt_output_print_slowly.body.3
        # library/runtime/output.rs:46: if ends_line && LIMIT == 0 {
        beqz    $s2, rt_output_print_slowly.end_if.6
        lw      $t0, global_output_LIMIT
        beqz    $t0, rt_output_print_slowly.then.7
rt_output_print_slowly.end_if.6:
        # library/runtime/output.rs:50: }
        lw      $ra, 20($sp)
        lw      $s0, 0($sp)
        lw      $s1, 4($sp)
        lw      $s2, 8($sp)
        lw      $s3, 12($sp)
        lw      $s4, 16($sp)
        addiu   $sp, $sp, 24
        jr      $ra
rt_output_print_slowly.then.7:
        # library/runtime/output.rs:48: }
        lw      $ra, 20($sp)
        lw      $s0, 0($sp)
        lw      $s1, 4($sp)
        lw      $s2, 8($sp)
        lw      $s3, 12($sp)
        lw      $s4, 16($sp)
        addiu   $sp, $sp, 24
        # library/runtime/output.rs:47: flush();
        j       rt_flush

# fn output::write_all
rt_output_write_all:
        # library/runtime/output.rs:72: while length != 0 {
        beqz    $a2, rt_output_write_all.done.3
        addiu   $sp, $sp, -16
        tlt     $sp, $k1
        sw      $ra, 12($sp)
        sw      $s0, 4($sp)
        sw      $s1, 8($sp)
        sw      $a0, 0($sp)
        move    $s1, $a1
        move    $s0, $a2
rt_output_write_all.body.1:
        # library/runtime/output.rs:73: let written = unsafe { sys_write(descriptor, bytes, length) };
        lw      $a0, 0($sp)
        move    $a1, $s1
        move    $a2, $s0
        jal     sys_write
        # library/runtime/output.rs:74: if written <= 0 {
        blez    $v0, rt_output_write_all.then.2
        # library/runtime/output.rs:77: bytes = offset(bytes, written as usize);
        addu    $s1, $s1, $v0
        # library/runtime/output.rs:78: length = wrapping_sub(length, written as usize);
        subu    $s0, $s0, $v0
        # library/runtime/output.rs:72: while length != 0 {
        bnez    $s0, rt_output_write_all.body.1
        # library/runtime/output.rs:81: }
        li      $v0, 0
        lw      $ra, 12($sp)
        lw      $s0, 4($sp)
        lw      $s1, 8($sp)
        addiu   $sp, $sp, 16
        jr      $ra
rt_output_write_all.then.2:
        # library/runtime/output.rs:75: return written;
        lw      $ra, 12($sp)
        lw      $s0, 4($sp)
        lw      $s1, 8($sp)
        addiu   $sp, $sp, 16
        jr      $ra
rt_output_write_all.done.3:
        # library/runtime/output.rs:81: }
        li      $v0, 0
        jr      $ra

# fn failure::eprint_number
rt_failure_eprint_number:
        # library/runtime/failure.rs:37: let mut digits = [0u32; 3];
        addiu   $sp, $sp, -24
        tlt     $sp, $k1
        sw      $ra, 20($sp)
        sw      $s0, 0($sp)
        move    $s0, $a0
        sw      $zero, 8($sp)
        sw      $zero, 12($sp)
        sw      $zero, 16($sp)
        # library/runtime/failure.rs:38: eprint_str(before);
        la      $a0, text.3
        li      $a1, 1
rt_failure_eprint_number.call.1:
        jal     rt_eprint_str
        # library/runtime/failure.rs:39: eprint_str(unsafe { decimal_digits(number as u32, offset(&raw mut dig
        addiu   $t4, $sp, 20
        # library/runtime/output.rs:152: let rest = value / 10;
        li      $t3, -858993459
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        li      $t2, 10
        # library/runtime/output.rs:151: loop {
        addiu   $a0, $sp, 20
        j       rt_failure_eprint_number.loop.2
rt_failure_eprint_number.loop.1:
        # library/runtime/output.rs:156: if value == 0 {
        move    $s0, $t0
rt_failure_eprint_number.loop.2:
        # library/runtime/output.rs:152: let rest = value / 10;
        multu   $s0, $t3
        mfhi    $t0
        srl     $t0, $t0, 3
        # library/runtime/output.rs:153: start = offset(start, !0);
        addiu   $a0, $a0, -1
        # library/runtime/output.rs:154: unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 |
        mul     $t1, $t0, $t2
        subu    $t1, $s0, $t1
        andi    $t1, $t1, 255
        ori     $t1, $t1, 48
        sb      $t1, 0($a0)
        # library/runtime/output.rs:156: if value == 0 {
        bnez    $t0, rt_failure_eprint_number.loop.1
        # library/runtime/output.rs:158: &*(slice_from_parts(start, wrapping_sub(end as usize, start as usize)
        subu    $a1, $t4, $a0
        # library/runtime/failure.rs:39: eprint_str(unsafe { decimal_digits(number as u32, offset(&raw mut dig
rt_failure_eprint_number.call.2:
        jal     rt_eprint_str
        # library/runtime/failure.rs:40: }
        lw      $ra, 20($sp)
        lw      $s0, 0($sp)
        addiu   $sp, $sp, 24
        jr      $ra

# fn sys_run
sys_run:
        jal     fn_main
        move    $a0, $zero
        jal     rt_exit
rt_check_failed:
rt_bounds_failed:
rt_signed_bounds_failed:
        break   0

# The start of a run, and the exception handler. $a0 and $a1 hold the count and the list of the arguments.
        .data
        .align  2
sys_arguments:  .word 0, 0
sys_stack_top:  .word 0
sys_call_size:  .word 4                 # from a call to where it returns
sys_registers:  .space 256              # at a trap, eight bytes apart
sys_fault_text: .ascii "error: an exception that is no failed check\n"

        .text
sys_start:
        li      $gp, 0x10018000
        sw      $a0, sys_arguments
        sw      $a1, sys_arguments+4
        li      $t0, -8
        and     $sp, $sp, $t0
        sw      $sp, sys_stack_top
        li      $t0, 0x7e0000           # a little less than 8 MiB
        subu    $k1, $sp, $t0           # the limit that each new frame is checked against
        j       sys_run

sys_exception:
        la      $k0, sys_registers
        sw      $v0, 16($k0)
        sw      $v1, 24($k0)
        sw      $a0, 32($k0)
        sw      $a1, 40($k0)
        sw      $a2, 48($k0)
        sw      $a3, 56($k0)
        sw      $t0, 64($k0)
        sw      $t1, 72($k0)
        sw      $t2, 80($k0)
        sw      $t3, 88($k0)
        sw      $t4, 96($k0)
        sw      $t5, 104($k0)
        sw      $t6, 112($k0)
        sw      $t7, 120($k0)
        sw      $s0, 128($k0)
        sw      $s1, 136($k0)
        sw      $s2, 144($k0)
        sw      $s3, 152($k0)
        sw      $s4, 160($k0)
        sw      $s5, 168($k0)
        sw      $s6, 176($k0)
        sw      $s7, 184($k0)
        sw      $t8, 192($k0)
        sw      $t9, 200($k0)
        sw      $sp, 232($k0)
        sw      $fp, 240($k0)
        sw      $ra, 248($k0)
        mfc0    $a0, $14                # the address of the instruction that trapped
        move    $a1, $k0
        mfc0    $t0, $13
        andi    $t0, $t0, 0x7c          # the cause, times four
        la      $k0, sys_trapped
        li      $t1, 36                 # `break`
        la      $t2, sys_fault
        xor     $t0, $t0, $t1
        movz    $k0, $t2, $t0
        mtc0    $k0, $14
        eret

sys_fault:
        li      $a0, 2
        la      $a1, sys_fault_text
        li      $a2, 44
        jal     sys_write
        li      $a0, 1
        j       sys_exit

        .ktext  0x80000180
        la      $k0, sys_exception
        jr      $k0

# The IR's system calls on SPIM and MARS. They have no clock, and do not say why a call failed.
        .text
sys_read:
        li      $v0, 14
        j       sys_call
sys_write:
        li      $v0, 15
sys_call:
        syscall
        bgez    $v0, sys_call.done
        li      $v0, -5                 # an input or output error
sys_call.done:
        jr      $ra

sys_close:
        li      $v0, 16
        syscall
sys_is_terminal:
sys_clock:
        li      $v0, 0
        li      $v1, 0
        jr      $ra

# The mode's bits are read 1, write 2, append 4, create 8, truncate 16 and create-new 32. SPIM hands its
# flags to Linux. MARS knows only 0, 1 and 9, and refuses the others, so those are tried second.
sys_open:
        move    $t2, $a1
        andi    $t0, $t2, 1
        addiu   $a1, $t0, 1
        andi    $t0, $t2, 6
        movz    $a1, $zero, $t0
        andi    $t0, $t2, 4
        sll     $t0, $t0, 8             # O_APPEND
        or      $a1, $a1, $t0
        andi    $t0, $t2, 8
        sll     $t0, $t0, 3             # O_CREAT
        or      $a1, $a1, $t0
        andi    $t0, $t2, 16
        sll     $t0, $t0, 5             # O_TRUNC
        or      $a1, $a1, $t0
        andi    $t0, $t2, 32
        ori     $t1, $a1, 0xc0          # O_CREAT and O_EXCL
        movn    $a1, $t1, $t0
        li      $a2, 438                # 0666
        li      $v0, 13
        syscall
        bgez    $v0, sys_open.done
        andi    $t0, $t2, 40
        li      $t1, 8
        li      $v0, -2                 # no such file
        bne     $t0, $t1, sys_open.done
        andi    $t0, $t2, 4
        sll     $t0, $t0, 1
        ori     $a1, $t0, 1
        li      $v0, 13
        j       sys_call
sys_open.done:
        jr      $ra

sys_exit:
        li      $v0, 17
        syscall

# SPIM stops with status 0 when its heap is full, so the heap ends at 0x1f000000. MARS starts its heap
# inside large static data, so that part is skipped.
sys_grow_heap:
        move    $t0, $a0
        li      $a0, 0
        li      $v0, 9
        syscall
        la      $t1, sys_data_end
        sltu    $t2, $t1, $v0
        movn    $t1, $v0, $t2
        addiu   $t1, $t1, 7
        li      $t2, -8
        and     $t1, $t1, $t2
        li      $t2, 0x1f000000
        subu    $t2, $t2, $t1
        sltu    $t2, $t2, $t0
        bnez    $t2, sys_grow_heap.full
        addu    $a0, $t1, $t0
        subu    $a0, $a0, $v0
        li      $v0, 9
        syscall
        move    $v0, $t1
        jr      $ra
sys_grow_heap.full:
        li      $v0, 0
        jr      $ra

# Failed checks, and the search for the line that a panic names. Both read `sys_sites`, which has six words
# for each check and each call that may panic, and ends with a zero:
#    0  its address
#    4  the size of the frame there, plus 1 if the frame's last word holds the return address
#    8  the kind of check; for bounds, then a byte with the index's register, and a half with the length,
#       or with its register's number minus 32
#   12  the file's name, after a word with its length
#   16  the line, which is 0 inside the library
#   20  the column
        .data
        .align  2
sys_trapped_return:
        .word   0

        .text
# Gives the entry for the address in $a0 in $t0, and $t1 is zero if there is none.
sys_find_site:
        la      $t0, sys_sites
sys_find_site.next:
        lw      $t1, 0($t0)
        beq     $t1, $a0, sys_find_site.done
        addiu   $t0, $t0, 24
        bnez    $t1, sys_find_site.next
sys_find_site.done:
        jr      $ra

# The instruction at $a0 trapped, with the registers at $a1. This calls the handler as if from there.
sys_trapped:
        jal     sys_find_site
        beqz    $t1, sys_trapped.no_site
        lw      $sp, 232($a1)
        lw      $t1, 248($a1)
        sw      $t1, sys_trapped_return
        lw      $t1, sys_call_size
        addu    $ra, $a0, $t1
        lbu     $t3, 8($t0)
        sltiu   $t1, $t3, 16
        beqz    $t1, sys_trapped.bounds
        move    $a0, $t3
        j       rt_check_failed
sys_trapped.bounds:
        lbu     $t1, 9($t0)
        sll     $t1, $t1, 3
        addu    $t1, $a1, $t1
        lw      $a0, 0($t1)
        lh      $t2, 10($t0)
        bgez    $t2, sys_trapped.length
        sll     $t1, $t2, 3
        addu    $t1, $a1, $t1
        lw      $t2, 256($t1)
sys_trapped.length:
        move    $a1, $t2
        andi    $t3, $t3, 1
        beqz    $t3, sys_trapped.unsigned
        j       rt_signed_bounds_failed
sys_trapped.unsigned:
        j       rt_bounds_failed
sys_trapped.no_site:                    # if the stack is not full either, then this is a fault
        lw      $t0, sys_stack_top
        lw      $t1, 232($a1)
        subu    $t0, $t0, $t1
        li      $t1, 0x3f0000           # MARS has the smallest stack
        sltu    $t0, $t1, $t0
        bnez    $t0, sys_overflow
        break   0

sys_overflow:
        lw      $sp, sys_stack_top
        jal     rt_stack_overflow

# Walks out through the frames until a site lies outside the library.
sys_panic_site:
        move    $t3, $ra
        move    $a0, $ra
        move    $t2, $sp
sys_panic_site.frame:
        lw      $t0, sys_call_size
        subu    $a0, $a0, $t0
        jal     sys_find_site
        beqz    $t1, sys_panic_site.none
        lw      $a0, 16($t0)
        bnez    $a0, sys_panic_site.found
        lw      $t0, 4($t0)
        andi    $t1, $t0, 1
        subu    $t0, $t0, $t1
        addu    $t2, $t2, $t0
        lw      $a0, sys_trapped_return
        beqz    $t1, sys_panic_site.frame
        lw      $a0, -4($t2)
        j       sys_panic_site.frame
sys_panic_site.found:
        lw      $v0, 12($t0)
        lw      $v1, -4($v0)
        lw      $a1, 20($t0)
        jr      $t3
sys_panic_site.none:
        la      $v0, sys_sites
        li      $v1, 0
        li      $a0, 0
        li      $a1, 0
        jr      $t3

# Routines that generated code calls. They change only $v0, $v1, $a0 to $a3 and $t0 to $t3.
        .text
sys_argument:
        lw      $t0, sys_arguments
        sltu    $t0, $a0, $t0
        li      $v0, 0
        beqz    $t0, sys_argument.done
        lw      $t0, sys_arguments+4
        sll     $a0, $a0, 2
        addu    $t0, $t0, $a0
        lw      $v0, 0($t0)
sys_argument.done:
        jr      $ra

# Copies $a2 bytes from $a1 to $a0. The two ranges may overlap.
sys_copy:
        subu    $t0, $a0, $a1
        sltu    $t0, $t0, $a2
        addu    $a3, $a1, $a2           # the end of the source
        bnez    $t0, sys_copy.backwards
        sltiu   $t0, $a2, 4
        or      $t1, $a0, $a1
        bnez    $t0, sys_copy.tail
        andi    $t1, $t1, 3
        bnez    $t1, sys_copy.unaligned
        andi    $t0, $a2, 15
        subu    $v0, $a3, $t0
        beq     $a1, $v0, sys_copy.words
sys_copy.block:
        lw      $t0, 0($a1)
        lw      $t1, 4($a1)
        lw      $t2, 8($a1)
        lw      $t3, 12($a1)
        addiu   $a1, $a1, 16
        sw      $t0, 0($a0)
        sw      $t1, 4($a0)
        sw      $t2, 8($a0)
        sw      $t3, 12($a0)
        addiu   $a0, $a0, 16
        bne     $a1, $v0, sys_copy.block
sys_copy.words:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
        beq     $a1, $v0, sys_copy.tail
sys_copy.word:
        lw      $t0, 0($a1)
        addiu   $a1, $a1, 4
        sw      $t0, 0($a0)
        addiu   $a0, $a0, 4
        bne     $a1, $v0, sys_copy.word
sys_copy.tail:
        beq     $a1, $a3, sys_copy.done
sys_copy.byte:
        lbu     $t0, 0($a1)
        addiu   $a1, $a1, 1
        sb      $t0, 0($a0)
        addiu   $a0, $a0, 1
        bne     $a1, $a3, sys_copy.byte
sys_copy.done:
        jr      $ra
sys_copy.unaligned:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
sys_copy.parts:
        lwr     $t0, 0($a1)
        lwl     $t0, 3($a1)
        addiu   $a1, $a1, 4
        swr     $t0, 0($a0)
        swl     $t0, 3($a0)
        addiu   $a0, $a0, 4
        bne     $a1, $v0, sys_copy.parts
        j       sys_copy.tail
sys_copy.backwards:
        addu    $a0, $a0, $a2
        or      $t1, $a0, $a1
        or      $t1, $t1, $a2
        andi    $t1, $t1, 3
        bnez    $t1, sys_copy.last_byte
sys_copy.last_word:
        lw      $t0, -4($a3)
        addiu   $a3, $a3, -4
        sw      $t0, -4($a0)
        addiu   $a0, $a0, -4
        bne     $a3, $a1, sys_copy.last_word
        jr      $ra
sys_copy.last_byte:
        lbu     $t0, -1($a3)
        addiu   $a3, $a3, -1
        sb      $t0, -1($a0)
        addiu   $a0, $a0, -1
        bne     $a3, $a1, sys_copy.last_byte
        jr      $ra

# Sets $a2 bytes at $a0 to the byte in $a1.
sys_fill:
        addu    $a3, $a0, $a2
        sltiu   $t0, $a2, 8
        bnez    $t0, sys_fill.tail
        li      $t0, 0x01010101
        mul     $a1, $a1, $t0
        sb      $a1, 0($a0)             # up to the next multiple of four
        sb      $a1, 1($a0)
        sb      $a1, 2($a0)
        addiu   $a0, $a0, 3
        li      $t0, -4
        and     $a0, $a0, $t0
        subu    $a2, $a3, $a0
        andi    $t0, $a2, 31
        subu    $v0, $a3, $t0
        beq     $a0, $v0, sys_fill.words
sys_fill.block:
        addiu   $a0, $a0, 32
        sw      $a1, -32($a0)
        sw      $a1, -28($a0)
        sw      $a1, -24($a0)
        sw      $a1, -20($a0)
        sw      $a1, -16($a0)
        sw      $a1, -12($a0)
        sw      $a1, -8($a0)
        sw      $a1, -4($a0)
        bne     $a0, $v0, sys_fill.block
sys_fill.words:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
        beq     $a0, $v0, sys_fill.tail
sys_fill.word:
        addiu   $a0, $a0, 4
        sw      $a1, -4($a0)
        bne     $a0, $v0, sys_fill.word
sys_fill.tail:
        beq     $a0, $a3, sys_fill.done
sys_fill.byte:
        addiu   $a0, $a0, 1
        sb      $a1, -1($a0)
        bne     $a0, $a3, sys_fill.byte
sys_fill.done:
        jr      $ra

# Multiplies $a1:$a0 by $a3:$a2 into $v1:$v0, as signed numbers. $a0 is then not zero if that overflowed.
sys_multiply_i64:
        sra     $t0, $a0, 31
        sra     $t1, $a2, 31
        bne     $t0, $a1, sys_multiply_i64.wide
        bne     $t1, $a3, sys_multiply_i64.wide
        mult    $a0, $a2
        mflo    $v0
        mfhi    $v1
        li      $a0, 0
        jr      $ra
sys_multiply_i64.wide:                  # the unsigned 128-bit product, a word at a time
        li      $t3, 1
        multu   $a0, $a2
        mflo    $v0
        mfhi    $t0
        multu   $a1, $a2
        maddu   $t0, $t3
        mflo    $t0
        mfhi    $t1
        multu   $a0, $a3
        maddu   $t0, $t3
        mflo    $v1
        mfhi    $t2
        multu   $a1, $a3
        maddu   $t1, $t3
        maddu   $t2, $t3
        mflo    $t0
        mfhi    $t1
        bgez    $a1, sys_multiply_i64.second
        sltu    $t2, $t0, $a2           # a negative factor counted the other one 2^64 times too often
        subu    $t0, $t0, $a2
        subu    $t1, $t1, $a3
        subu    $t1, $t1, $t2
sys_multiply_i64.second:
        bgez    $a3, sys_multiply_i64.compare
        sltu    $t2, $t0, $a0
        subu    $t0, $t0, $a0
        subu    $t1, $t1, $a1
        subu    $t1, $t1, $t2
sys_multiply_i64.compare:               # it fits if the upper half only repeats the sign
        sra     $t2, $v1, 31
        xor     $t0, $t0, $t2
        xor     $t1, $t1, $t2
        or      $a0, $t0, $t1
        jr      $ra

# The program's data.
        .data
        .align  3
text_left:
        .ascii  " left\n"
text_cannot_take:
        .ascii  "cannot take "
text_from:
        .ascii  " from "
text:
        .align  2
global_closure_str_as_FnMut_str_vtable:
        .word   fn_drop_closure_str
        .byte   0, 0, 0, 0, 1
        .space  3
        .word   fn_closure_str_as_FnMut_str_call_mut_shim, fn_closure_str_as_FnOnce_str_call_once_shim, global_closure_str_as_FnOnce_str_vtable
        .align  2
global_closure_str_as_FnOnce_str_vtable:
        .word   fn_drop_closure_str
        .byte   0, 0, 0, 0, 1
        .space  3
        .word   fn_closure_str_as_FnOnce_str_call_once_shim
text.2:
        .ascii  "+"
text_a_formatting_trait_i:
        .ascii  "a formatting trait implementation returned an error when the und"
        .ascii  "erlying stream did not"
        .align  2
global_output_USED:
        .space  4
        .align  2
global_output_LIMIT:
        .space  4
global_output_SCRATCH:
        .space  20
text_thread_main_panic:
        .ascii  "\nthread 'main' panicked"
text_at:
        .ascii  " at "
text.3:
        .ascii  ":"
text.4:
        .ascii  ":\n"
text.5:
        .ascii  "\n"
text_thread_main_has_o:
        .ascii  "\nthread 'main' has overflowed its stack\nfatal runtime error: sta"
        .ascii  "ck overflow, aborting\n"
text_failed_printing_to_s:
        .ascii  "failed printing to stdout\n"
        .align  2
        .word   8
file:
        .ascii  "panic.rs"
        .align  2
sys_sites:
        .word   rt_flush.call.1, 9, 0, 0, 0, 0
        .word   rt_eprint_str.call.1, 17, 0, 0, 0, 0
        .word   rt_failure_eprint_number.call.1, 25, 0, 0, 0, 0
        .word   rt_failure_eprint_number.call.2, 25, 0, 0, 0, 0
        .word   rt_output_print_slowly.call.1, 25, 0, 0, 0, 0
        .word   rt_stack_overflow.call.1, 9, 0, 0, 0, 0
        .word   rt_stack_overflow.call.2, 9, 0, 0, 0, 0
        .word   rt_exit.call.1, 9, 0, 0, 0, 0
        .word   rt_panic_end.call.1, 9, 0, 0, 0, 0
        .word   rt_panic_end.call.2, 9, 0, 0, 0, 0
        .word   rt_panic_begin.call.1, 25, 0, 0, 0, 0
        .word   rt_panic_begin.call.2, 25, 0, 0, 0, 0
        .word   rt_panic_begin.call.3, 25, 0, 0, 0, 0
        .word   rt_panic_begin.call.4, 25, 0, 0, 0, 0
        .word   rt_panic_begin.call.5, 25, 0, 0, 0, 0
        .word   rt_panic_begin.call.6, 25, 0, 0, 0, 0
        .word   rt_panic.call.1, 17, 0, 0, 0, 0
        .word   rt_panic.call.2, 17, 0, 0, 0, 0
        .word   rt_panic.call.3, 17, 0, 0, 0, 0
        .word   fn_Formatter_repeat.call.1, 33, 0, 0, 0, 0
        .word   fn_Formatter_write_padded.call.1, 41, 0, 0, 0, 0
        .word   fn_Formatter_write_padded.call.2, 41, 0, 0, 0, 0
        .word   fn_Formatter_write_padded.call.3, 41, 0, 0, 0, 0
        .word   fn_Formatter_write_padded.call.4, 41, 0, 0, 0, 0
        .word   fn_Arguments_render.call.1, 57, 0, 0, 0, 0
        .word   fn_Arguments_render.call.2, 57, 0, 0, 0, 0
        .word   fn_Arguments_render.call.3, 57, 0, 0, 0, 0
        .word   fn_closure_str_as_FnOnce_str_call_once_shim.call.1, 9, 0, 0, 0, 0
        .word   fn_closure_str_as_FnMut_str_call_mut_shim.call.1, 9, 0, 0, 0, 0
        .word   fn_Formatter_pad_integral.call.1, 25, 0, 0, 0, 0
        .word   fn_Formatter_pad_integral.call.2, 25, 0, 0, 0, 0
        .word   fn_Formatter_pad_integral.call.3, 25, 0, 0, 0, 0
        .word   fn_print_eprint.call.1, 9, 0, 0, 0, 0
        .word   fn_print_eprint.call.2, 9, 0, 0, 0, 0
        .word   fn_integer_decimal_u32.call.1, 49, 0, 0, 0, 0
        .word   fn_panic_formatted.call.1, 9, 0, 0, 0, 0
        .word   fn_panic_formatted.call.2, 9, 0, 0, 0, 0
        .word   fn_panic_formatted.call.3, 9, 0, 0, 0, 0
        .word   fn_main.call.1, 137, 0, file, 14, 9
        .word   fn_main.call.2, 137, 0, file, 14, 9
        .word   fn_main.call.3, 137, 0, file, 5, 9
        .word   0
        .align  2
global_output_BUFFER:
        .space  8192
sys_data_end:
        .byte   0
