.include "print.inc"
.eqv COUNTER $t0
.eqv CLEAR move COUNTER, $zero
.eqv GREETING "hello\n"
.macro say (%text)
        .data
words:  .asciiz %text
        .text
        la $a0, words
        call (4)
.end_macro
.macro say                              # the number of arguments tells the two apart
        say ("nothing\n")
.end_macro
.macro repeat %register, %from, %to, %body
        add %register, $zero, %from
again:  %body
        addi %register, %register, 1
        ble %register, %to, again
.end_macro
.macro show_counter ()
        show (COUNTER)
.end_macro
.macro swap ($first $second)
        move $t9, $first
        move $first, $second
        move $second, $t9
.end_macro
main:   say (GREETING)
        say
        repeat (COUNTER, -1, 1, show_counter)
again:  repeat COUNTER 7 8 show_counter
        CLEAR
        li $t1, 5
        swap ($t0, $t1)
        show ($t0)
        done
