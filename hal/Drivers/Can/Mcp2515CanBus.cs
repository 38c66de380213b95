using System;

namespace Ackermann.Hal.Drivers
{
    /// <summary>
    /// CAN through an MCP2515, polled, so its interrupt pin is not wired. A chip that stops answering or resets itself
    /// counts as bus-off, and is set up again in the background.
    /// </summary>
    internal sealed class Mcp2515CanBus : BufferedCanBus
    {
        // Bits of the chip's status: a transmit buffer still waits for the bus.
        private const int Txb0Waits = 0x04;
        private const int Txb1Waits = 0x10;
        private const int Txb2Waits = 0x40;

        // A frame that could not leave for this long would mislead whoever got it.
        private const int StaleUs = 100_000;
        private const int RetryUs = 100_000;

        private readonly Mcp2515 _chip;
        private readonly Uptime _uptime;
        private readonly Mcp2515Setup _setup;
        private bool _wasOpened;
        private bool _running;
        private bool _rxb1IsOlder;
        private long _retryAtUs;
        private long _lastQueuedUs;

        public Mcp2515CanBus(SpiLink link, Uptime uptime, int crystalHz)
        {
            _chip = new Mcp2515(link);
            _uptime = uptime;
            _setup = new Mcp2515Setup(crystalHz);
        }

        public override bool TrySend(CanFrame frame)
        {
            if (!_running)
            {
                return false;
            }

            // The chip sends its highest buffer first, so frames keep their order only if each goes below the rest.
            int status = _chip.ReadStatus();
            bool hasRoom = (status & Txb0Waits) == 0;
            if (hasRoom)
            {
                _chip.Transmit((status & Txb1Waits) != 0 ? 0 : (status & Txb2Waits) != 0 ? 1 : 2, frame);
                _lastQueuedUs = _uptime.NowUs;
            }
            else if (_uptime.NowUs - _lastQueuedUs > StaleUs)
            {
                _chip.Abort(0);
                _chip.Abort(1);
                _chip.Abort(2);
            }

            return hasRoom;
        }

        protected override void Drain()
        {
            if (!_wasOpened)
            {
                return;
            }

            int full = ReadFlags();
            if (full == 0)
            {
                return;
            }

            // Of two frames, the one in RXB1 rolled over and is the newer, unless it came while RXB0 was being read.
            int first = _rxb1IsOlder ? 1 : 0;
            Take(first, full);
            Take(1 - first, full);
            bool endedWithRxb0 = full == Mcp2515.Rxb0Full || (full == Mcp2515.BothFull && _rxb1IsOlder);
            _rxb1IsOlder = endedWithRxb0 && (ReadFlags() & Mcp2515.Rxb1Full) != 0;
        }

        protected override void Join(int bitRate, int[] ids, int[] masks)
        {
            _setup.Prepare(bitRate, ids, masks);
            _wasOpened = true;
            _running = false;
            _rxb1IsOlder = false;
            IsBusOff = true;
            _chip.Restart();
            _uptime.Pause();
            if (!_chip.IsFresh())
            {
                throw new InvalidOperationException("The MCP2515 does not answer.");
            }

            // The chip joins at the next gap between frames.
            _chip.Start(_setup.Registers);
            _retryAtUs = _uptime.NowUs + RetryUs;
            _uptime.Pause();
            ReadFlags();
        }

        /// <summary>Notes the chip's health, and returns which receive buffers are full.</summary>
        private int ReadFlags()
        {
            int flags = _chip.ReadFlags();
            _running = flags != Mcp2515.NotRunning;
            IsBusOff = !_running || (flags & Mcp2515.BusOff) != 0;
            if (!_running)
            {
                _rxb1IsOlder = false;
                Recover();
                return 0;
            }

            if ((flags & Mcp2515.Overflowed) != 0)
            {
                Overflows++;
                _chip.ClearOverflow();
            }

            return flags & Mcp2515.BothFull;
        }

        // One step at a time and without waiting: a reset now, the set-up at the next attempt.
        private void Recover()
        {
            long nowUs = _uptime.NowUs;
            if (nowUs < _retryAtUs)
            {
                return;
            }

            _retryAtUs = nowUs + RetryUs;
            if (_chip.IsFresh())
            {
                _chip.Start(_setup.Registers);
            }
            else
            {
                _chip.Restart();
            }
        }

        private void Take(int buffer, int full)
        {
            int length = (full & (1 << buffer)) != 0 ? _chip.Take(buffer) : -1;
            if (length >= 0)
            {
                byte[] bytes = _chip.Frame;
                Deliver(Mcp2515Identifier.Read(bytes, 1), bytes, Mcp2515.DataAt, length, _uptime.NowUs);
            }
        }
    }
}
