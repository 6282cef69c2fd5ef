# The IR's system calls on Linux, which sets $a3 on failure and then has the error number in $v0.
        .data
        .align  3
sys_scratch:    .space 64
sys_break:      .word 0

        .text
sys_read:
        li      $v0, 4003
        j       sys_call
sys_write:
        li      $v0, 4004
        j       sys_call
sys_close:
        li      $v0, 4006
sys_call:
        syscall
        subu    $t0, $zero, $v0
        movn    $v0, $t0, $a3
        jr      $ra

# The mode's bits are read 1, write 2, append 4, create 8, truncate 16 and create-new 32.
sys_open:
        andi    $t0, $a1, 1
        addiu   $t0, $t0, 1             # O_WRONLY or O_RDWR
        andi    $t1, $a1, 6
        movz    $t0, $zero, $t1         # O_RDONLY
        andi    $t1, $a1, 4
        sll     $t1, $t1, 1             # O_APPEND
        or      $t0, $t0, $t1
        andi    $t1, $a1, 32
        sll     $t1, $t1, 3             # O_CREAT, for a new file
        or      $t0, $t0, $t1
        andi    $t1, $a1, 56
        sll     $t1, $t1, 5             # O_CREAT, O_TRUNC and O_EXCL
        or      $a1, $t0, $t1
        li      $a2, 438                # 0666
        li      $v0, 4005
        j       sys_call

sys_is_terminal:
        li      $a1, 0x540d             # TCGETS
        la      $a2, sys_scratch
        li      $v0, 4054               # ioctl
        syscall
        sltiu   $v0, $a3, 1
        jr      $ra

sys_exit:
        li      $v0, 4001
        syscall

sys_clock:
        li      $a0, 0
        la      $a1, sys_scratch
        li      $v0, 4403               # clock_gettime64
        syscall
        li      $t0, 1000000000
        lw      $t1, sys_scratch
        lw      $t2, sys_scratch+8
        mthi    $zero
        mtlo    $t2
        maddu   $t0, $t1
        mflo    $v0
        mfhi    $v1
        jr      $ra

sys_grow_heap:
        move    $a1, $a0
        lw      $a2, sys_break
        bnez    $a2, sys_grow_heap.known
        li      $a0, 0
        li      $v0, 4045               # brk
        syscall
        addiu   $v0, $v0, 7
        li      $t0, -8
        and     $a2, $v0, $t0
sys_grow_heap.known:
        addu    $a0, $a2, $a1
        or      $t0, $a0, $a1
        bltz    $t0, sys_grow_heap.full
        li      $v0, 4045
        syscall
        bne     $v0, $a0, sys_grow_heap.full
        sw      $a0, sys_break
        move    $v0, $a2
        jr      $ra
sys_grow_heap.full:
        li      $v0, 0
        jr      $ra
