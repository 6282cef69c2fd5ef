/* A plugin for QEMU 7 and 8 that counts the instructions that the guest executes. */
#include <stdint.h>
#include <stdio.h>

/* The plugin interface, for which Debian has no header. */
typedef struct qemu_plugin_tb Block;
size_t qemu_plugin_tb_n_insns(const Block *block);
void qemu_plugin_register_vcpu_tb_exec_inline(Block *block, int operation, void *counter, uint64_t amount);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin, void (*translated)(uint64_t, Block *));
void qemu_plugin_register_atexit_cb(uint64_t plugin, void (*ended)(uint64_t, void *), void *data);
#define ADD 0

int qemu_plugin_version = 1;
static uint64_t total;

static void count_block(uint64_t plugin, Block *block) {
    qemu_plugin_register_vcpu_tb_exec_inline(block, ADD, &total, qemu_plugin_tb_n_insns(block));
}

static void report(uint64_t plugin, void *data) {
    fprintf(stderr, "%llu\n", (unsigned long long)total);
}

int qemu_plugin_install(uint64_t plugin, const void *info, int argc, char **argv) {
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, count_block);
    qemu_plugin_register_atexit_cb(plugin, report, NULL);
    return 0;
}
