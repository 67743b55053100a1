/* The console's and the mapper's registers: `MMC3_IRQ_LATCH = 100;`. mmc3.h leaves this file out,
 * because many games have their own definitions of these names. */
#ifndef MMC3_HARDWARE_H
#define MMC3_HARDWARE_H

/* cc65 drops a read whose value is not used, so assign PPUSTATUS to a variable to clear its flags. */
#define MMC3_REGISTER(address) (*(volatile unsigned char*)(address))

#define PPUCTRL MMC3_REGISTER(0x2000)
#define PPUMASK MMC3_REGISTER(0x2001)
#define PPUSTATUS MMC3_REGISTER(0x2002)
#define OAMADDR MMC3_REGISTER(0x2003)
#define PPUSCROLL MMC3_REGISTER(0x2005)
#define PPUADDR MMC3_REGISTER(0x2006)
#define PPUDATA MMC3_REGISTER(0x2007)

#define APU_DMC_CONTROL MMC3_REGISTER(0x4010)
#define OAMDMA MMC3_REGISTER(0x4014)
#define APU_STATUS MMC3_REGISTER(0x4015)
#define JOYPAD1 MMC3_REGISTER(0x4016)
#define JOYPAD2 MMC3_REGISTER(0x4017)
#define APU_FRAME MMC3_REGISTER(0x4017)

#define MMC3_BANK_SELECT MMC3_REGISTER(0x8000)
#define MMC3_BANK_DATA MMC3_REGISTER(0x8001)
#define MMC3_MIRRORING MMC3_REGISTER(0xA000)
#define MMC3_RAM_PROTECT MMC3_REGISTER(0xA001)
#define MMC3_IRQ_LATCH MMC3_REGISTER(0xC000)
#define MMC3_IRQ_RELOAD MMC3_REGISTER(0xC001)
#define MMC3_IRQ_DISABLE MMC3_REGISTER(0xE000)
#define MMC3_IRQ_ENABLE MMC3_REGISTER(0xE001)

#define CTRL_STEP_32 0x04
#define CTRL_SPRITES_1000 0x08
#define CTRL_SPRITES_8X16 0x20
#define CTRL_NMI 0x80

#endif
