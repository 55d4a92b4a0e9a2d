/* A host program on libserialport, as one for a real board would be: sets the brightness and prints
 * the reply. Usage: serial_client PORT */
#include <libserialport.h>
#include <stdio.h>

int main(int argc, char **argv) {
    struct sp_port *port = NULL;
    enum sp_signal lines = 0;
    unsigned char reply[5];
    if (argc != 2 || sp_get_port_by_name(argv[1], &port) != SP_OK)
        return 1;
    int ok = sp_open(port, SP_MODE_READ_WRITE) == SP_OK && sp_set_baudrate(port, 9600) == SP_OK &&
             sp_set_dtr(port, SP_DTR_ON) == SP_OK && sp_get_signals(port, &lines) == SP_OK &&
             sp_blocking_write(port, "\x81\x34\x42", 3, 30000) == 3 &&
             sp_blocking_read(port, reply, sizeof reply, 30000) == sizeof reply;
    if (ok)
        printf("%02X %.4s%s\n", reply[0], reply + 1, lines & SP_SIG_CTS ? " cts" : "");
    sp_close(port);
    sp_free_port(port);
    return !ok;
}
