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
# flags to Linux.
sys_open:
        move    $t2, $a1
        lw      $t0, sys_is_mars
        bnez    $t0, sys_open_on_mars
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
        li      $v0, -5                 # an input or output error, if the file could have been created
        beq     $t0, $t1, sys_open.done
sys_open.missing:
        li      $v0, -2
sys_open.done:
        jr      $ra

# MARS can only read (0), create or truncate (1), and create or append (9). So this first finds out whether
# the file is there, and refuses a mode that none of the three gives.
sys_open_on_mars:
        move    $t3, $a0
        li      $a1, 0
        li      $v0, 13
        syscall
        andi    $t0, $t2, 6
        bgez    $v0, sys_open_on_mars.found
        andi    $t0, $t2, 40
        beqz    $t0, sys_open.missing
        ori     $t2, $t2, 16            # a new file is as good as a truncated one
        j       sys_open_on_mars.write
sys_open_on_mars.found:
        beqz    $t0, sys_open.done
        move    $a0, $v0
        li      $v0, 16
        syscall
        andi    $t0, $t2, 32
        li      $v0, -17                # the file exists
        bnez    $t0, sys_open.done
sys_open_on_mars.write:
        li      $v0, -22                # an invalid argument
        andi    $t0, $t2, 1
        bnez    $t0, sys_open.done
        andi    $t0, $t2, 20
        beqz    $t0, sys_open.done
        andi    $t0, $t2, 4
        sll     $t0, $t0, 1
        ori     $a1, $t0, 1
        move    $a0, $t3
        li      $v0, 13
        j       sys_call

sys_exit:
        li      $v0, 17
        syscall

# Both stop a program whose heap is full, so the heap ends before theirs do. MARS starts its heap inside
# large static data, so that part is skipped.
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
        li      $a0, 0x103ffff8
        lw      $t3, sys_is_mars
        movn    $t2, $a0, $t3
        sltu    $t3, $t2, $t1
        bnez    $t3, sys_grow_heap.full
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
