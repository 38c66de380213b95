using System;

namespace Ackermann.Hal.Drivers
{
    /// <summary>A 25-series EEPROM or FRAM of 64 to 512 kbit, such as the 25LC640A or the FM25CL64B.</summary>
    internal sealed class SpiMemory : IStorage
    {
        private const int SlotBytes = 4096;

        // The smallest page in the range. A write that crosses a page's end wraps to its start.
        private const int PageBytes = 32;
        private const int HeaderBytes = 3;

        // Twice the 10 ms that the slowest parts take for a page.
        private const int WriteTimeoutUs = 20_000;

        private const byte WriteInstruction = 0x02;
        private const byte ReadInstruction = 0x03;
        private const byte DisableWrite = 0x04;
        private const byte ReadStatus = 0x05;
        private const byte EnableWrite = 0x06;

        private const int Busy = 0x01;
        private const int WriteEnabled = 0x02;

        private readonly SpiLink _link;
        private readonly Uptime _uptime;
        private readonly byte[] _instruction = new byte[1];
        private readonly byte[] _status = new byte[2];
        private readonly byte[] _page = new byte[HeaderBytes + PageBytes];

        public SpiMemory(SpiLink link, Uptime uptime)
        {
            _link = link;
            _uptime = uptime;
        }

        public void Read(int slot, byte[] buffer)
        {
            int start = AddressOf(slot, buffer.Length);
            CheckPresent();
            for (int done = 0; done < buffer.Length; done += PageBytes)
            {
                Exchange(ReadInstruction, start + done);
                Array.Copy(_page, HeaderBytes, buffer, done, PageShare(buffer.Length - done));
            }
        }

        public void Write(int slot, byte[] buffer, int count)
        {
            int start = AddressOf(slot, count);
            CheckPresent();
            for (int done = 0; done < count; done += PageBytes)
            {
                int length = PageShare(count - done);

                // Comparing first spares the pages that have not changed, which in a save is most of them.
                if (Holds(start + done, buffer, done, length))
                {
                    continue;
                }

                // The rest of a last, short page goes back as it was just read.
                Unlock();
                Array.Copy(buffer, done, _page, HeaderBytes, length);
                Exchange(WriteInstruction, start + done);
                WaitUntilReady();
                if (!Holds(start + done, buffer, done, length))
                {
                    throw new InvalidOperationException("The parameter memory is write-protected or worn out.");
                }
            }
        }

        private static int AddressOf(int slot, int count) => slot < 0 || slot > 1 || count > SlotBytes
            ? throw new ArgumentOutOfRangeException(nameof(slot))
            : slot * SlotBytes;

        private static int PageShare(int remaining) => remaining < PageBytes ? remaining : PageBytes;

        private static InvalidOperationException NoAnswer() => new("The parameter memory does not answer.");

        private bool Holds(int address, byte[] buffer, int offset, int length)
        {
            Exchange(ReadInstruction, address);
            for (int i = 0; i < length; i++)
            {
                if (_page[HeaderBytes + i] != buffer[offset + i])
                {
                    return false;
                }
            }

            return true;
        }

        // A missing chip would read as a blank one, so make it change a status bit.
        private void CheckPresent()
        {
            WaitUntilReady();
            Unlock();
            Send(DisableWrite);
        }

        private void Unlock()
        {
            Send(EnableWrite);
            if ((Status() & WriteEnabled) == 0)
            {
                throw NoAnswer();
            }
        }

        private void WaitUntilReady()
        {
            long limitUs = _uptime.NowUs + WriteTimeoutUs;
            while ((Status() & Busy) != 0)
            {
                if (_uptime.NowUs > limitUs)
                {
                    throw NoAnswer();
                }

                _uptime.Pause();
            }
        }

        private int Status()
        {
            _status[0] = ReadStatus;
            _link.Exchange(_status);
            return _status[1];
        }

        private void Send(byte instruction)
        {
            _instruction[0] = instruction;
            _link.Exchange(_instruction);
        }

        private void Exchange(byte instruction, int address)
        {
            _page[0] = instruction;
            _page[1] = (byte)(address >> 8);
            _page[2] = (byte)address;
            _link.Exchange(_page);
        }
    }
}
