/* A program that tells the test what the debugger should see.
 *
 * SAYS(e) hands the text of an expression to says(), with the value that C computes for it.
 * A local named is_12 holds 12 for as long as it lives, and one named minus_12 holds -12. */

#define SAYS(expression) says(#expression, (long)(expression))
void says(const char* text, long value);

enum state { IDLE, WALK = 5, DEAD, BACKWARDS = -2 };
enum { FOE_COUNT = sizeof(int) + 1 };

typedef signed char speed;
typedef struct foe Foe;
struct foe {
    unsigned char x;
    speed dy;
    int hp;
    unsigned kind : 3;
    unsigned timer : 7;
    unsigned : 2;
    unsigned wide : 9;
    enum state state;
    struct {
        signed char left, right;
    } box[2];
    Foe* next;
    char name[6];
    unsigned last : 1;
};

extern Foe foes[FOE_COUNT];
extern signed char from_assembly;
extern int assembly_words[];

void wait_for_nmi(void);
void check_locals(void);
