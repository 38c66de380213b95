using Ackermann.DeviceChecks.Instrumentation;

_ = InstrumentedCopy.Firmware;
