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
