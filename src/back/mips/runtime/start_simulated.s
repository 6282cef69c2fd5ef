# The start of a run, and the exception handler. $a0 and $a1 hold the count and the list of the arguments.
        .data
        .align  2
sys_arguments:  .word 0, 0
sys_is_mars:    .word 0                 # only MARS starts a program with nowhere to return to
sys_stack_top:  .word 0
sys_call_size:  .word 4                 # from a call to where it returns
sys_registers:  .space 256              # at a trap, eight bytes apart
sys_name:       .asciiz "program"
sys_fault_text: .ascii "error: an exception that is no failed check\n"

        .text
sys_start:
        li      $gp, 0x10018000
        sw      $a0, sys_arguments
        sw      $a1, sys_arguments+4
        li      $t0, -8
        and     $sp, $sp, $t0
        bnez    $ra, sys_start.stack
        li      $t0, 1
        sw      $t0, sys_is_mars
        addiu   $a0, $a0, 1             # MARS passes no name, so the list is copied to the stack, after one
        sw      $a0, sys_arguments
        sll     $t0, $a0, 3
        subu    $sp, $sp, $t0
        sw      $sp, sys_arguments+4
        move    $t0, $sp
        la      $t1, sys_name
sys_start.argument:
        sw      $t1, 0($t0)
        addiu   $a0, $a0, -1
        beqz    $a0, sys_start.stack
        lw      $t1, 0($a1)
        addiu   $a1, $a1, 4
        addiu   $t0, $t0, 4
        j       sys_start.argument
sys_start.stack:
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
