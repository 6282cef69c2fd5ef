# The start of a Linux process, and its signal handler. A failed check raises SIGTRAP or SIGFPE, and a full
# stack raises SIGSEGV.
        .data
        .align  3
sys_arguments:  .word 0, 0
sys_stack_top:  .word 0x0fff0000
sys_call_size:  .word 8                 # from a call to where it returns
sys_action:     .word 0x88000008        # SA_RESETHAND, SA_ONSTACK and SA_SIGINFO
                .word sys_signal, 0, 0, 0, 0
sys_signal_stack:
                .word 0x0fff0000, 0x10000, 0

        .text
sys_start:
        li      $gp, 0x10018000
        lw      $t0, 0($sp)
        sw      $t0, sys_arguments
        addiu   $t0, $sp, 4
        sw      $t0, sys_arguments+4
        addiu   $sp, $sp, -24           # mmap 64 MiB of stack, with nothing mapped below it
        li      $t0, -1
        sw      $t0, 16($sp)
        sw      $zero, 20($sp)
        li      $a0, 0x0c000000
        li      $a1, 0x04000000
        li      $a2, 3
        li      $a3, 0x812
        li      $v0, 4090
        syscall
        lw      $sp, sys_stack_top      # the 64 KiB above are for the signal handler
        la      $a0, sys_signal_stack
        li      $a1, 0
        li      $v0, 4206               # sigaltstack
        syscall
        li      $a0, 5
        jal     sys_catch
        li      $a0, 8
        jal     sys_catch
        li      $a0, 11
        jal     sys_catch
        j       sys_run

sys_catch:
        la      $a1, sys_action
        li      $a2, 0
        li      $a3, 16
        li      $v0, 4194               # rt_sigaction
        syscall
        jr      $ra

sys_signal:
        li      $t0, 11
        bne     $a0, $t0, sys_signal.trap
        lw      $t0, 272($a2)           # the interrupted $sp
        li      $t1, 0x0c000000
        sltu    $t0, $t0, $t1
        bnez    $t0, sys_overflow
        jr      $ra                     # a wild access happens again, and now ends the process
sys_signal.trap:
        lw      $a0, 32($a2)
        addiu   $a1, $a2, 40
        jal     sys_find_site
        bnez    $t1, sys_trapped
        lh      $t0, 0($a0)             # a check in a delay slot is a copy of the one before the branch's target
        sll     $t0, $t0, 2
        addu    $a0, $a0, $t0
        j       sys_trapped
