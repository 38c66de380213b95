using Ackermann.Kinematics;

namespace Ackermann.Firmware
{
    /// <summary>Decides which corrections replace the pose, and what doubt they leave.</summary>
    internal sealed class FixGate
    {
        // The span of a plain correction's 24 bits of millimetres.
        private const double WrapMetres = 16777.216;

        // One fix that disagrees is no news if a good one follows within this time.
        private const long GraceUs = 1000000;

        /// <summary>None, or one of the two doubts about fixes.</summary>
        public PoseDoubt Doubt;

        private readonly DeadReckoner _reckoner;
        private readonly CorrectionDecoder _correction;
        private readonly MotionHistory _history;
        private readonly ScaleLearner _scales;
        private readonly Pose2D _fix = new();
        private readonly Mismatch _mismatch = new();
        private readonly Drift _drift;
        private readonly Dispute _dispute;
        private readonly LastPlace _place;
        private bool _isAligned;

        // Whether the pose has jumped back to the last place. No fix of that place can confirm it.
        private bool _hasGoneBack;

        // Whether all fixes have been copies of one that was on the bus at start-up. It may have frozen long before.
        private bool _mayPredateStart;
        private long _doubtsFromUs = long.MaxValue;

        // What the corrections have added up to beyond the drift, so that many small ones cannot hold the pose back.
        private double _pulledX;
        private double _pulledY;

        public FixGate(DeadReckoner reckoner, CorrectionDecoder correction, MotionHistory history, ScaleLearner scales)
        {
            _reckoner = reckoner;
            _correction = correction;
            _history = history;
            _scales = scales;
            _drift = new Drift(reckoner);
            _dispute = new Dispute(reckoner, _mismatch);
            _place = new LastPlace(reckoner, _mismatch);
        }

        public void Configure(ParameterSet parameters) => _mismatch.Configure(parameters);

        /// <summary>For a pose that has been put back at the origin, and so is on no map.</summary>
        public void Reset(long nowUs)
        {
            Settle(nowUs, PoseDoubt.None);
            _place.Forget();
            _isAligned = _hasGoneBack = false;
            _pulledX = _pulledY = 0;
        }

        /// <summary>Call it several times a second.</summary>
        public void Wait(long nowUs)
        {
            if (nowUs >= _doubtsFromUs && Doubt == PoseDoubt.None)
            {
                Doubt = PoseDoubt.FixDisagrees;
            }
        }

        /// <summary>Judges the waiting correction. True means that it has replaced the pose.</summary>
        /// <param name="nowUs">The time of the estimate.</param>
        /// <param name="isLost">Whether the estimate has lacked a good input since the last correction.</param>
        public bool Take(long nowUs, bool isLost)
        {
            CorrectionDecoder correction = _correction;
            Drift drift = _drift;
            Mismatch mismatch = _mismatch;
            BringUpToDate(nowUs);
            drift.Measure();
            double x = _pulledX + mismatch.X;
            double y = _pulledY + mismatch.Y;
            bool agrees = mismatch.Allows(x, y, mismatch.Heading, drift);
            _mayPredateStart = correction.IsProtected && !correction.IsAlignment
                && (_isAligned ? _mayPredateStart && correction.IsSame : nowUs < GraceUs);
            if ((correction.IsRepeat || _mayPredateStart) && _isAligned)
            {
                HearRepeat(nowUs, agrees);
                return false;
            }

            if (agrees && !correction.IsAlignment)
            {
                _scales.Take(mismatch, drift, nowUs, _isAligned && !isLost && Doubt == PoseDoubt.None);
                _pulledX = _isAligned ? x - Scalar.Clamp(x, drift.Position) : 0;
                _pulledY = _isAligned ? y - Scalar.Clamp(y, drift.Position) : 0;
                Apply(nowUs, _hasGoneBack && _place.IsNamedAgain ? PoseDoubt.FixUnconfirmed : PoseDoubt.None);
                return true;
            }

            return TakeFar(nowUs, isLost);
        }

        private void BringUpToDate(long nowUs)
        {
            CorrectionDecoder correction = _correction;
            Pose2D estimate = _reckoner.Pose;
            double x = correction.X;
            double y = correction.Y;
            if (!correction.IsProtected)
            {
                x = Unwrap(x, estimate.X);
                y = Unwrap(y, estimate.Y);
            }

            _place.Hear(x, y);
            _fix.Set(x, y, correction.Heading);
            _history.Carry(_fix, correction.TimeUs, nowUs);
            _mismatch.Compare(_fix, estimate);
        }

        // Of all the positions that share these 24 bits, the one nearest to the estimate.
        private static double Unwrap(double wrapped, double near)
        {
            double spans = (near - wrapped) / WrapMetres;
            return wrapped + ((long)(spans + (spans < 0 ? -0.5 : 0.5)) * WrapMetres);
        }

        // A copy says nothing new of a moving tug. For a standing one it shows that the first was not damaged.
        private void HearRepeat(long nowUs, bool agrees)
        {
            if (!agrees)
            {
                Disagree(nowUs);
            }
            else if (_mayPredateStart)
            {
                Doubt = nowUs - _drift.StartUs >= GraceUs ? PoseDoubt.FixUnconfirmed : Doubt;
            }
            else if (Doubt == PoseDoubt.FixUnconfirmed && _drift.HasStayed && !_hasGoneBack)
            {
                Doubt = PoseDoubt.None;
            }
        }

        private bool TakeFar(long nowUs, bool isLost)
        {
            // A tug that has yet to leave its origin has no estimate to lose.
            bool isFirst = !_isAligned && !isLost && _drift.Metres < _mismatch.Tolerance;
            bool isWeak = !_isAligned || isLost || Doubt == PoseDoubt.FixUnconfirmed
                || _drift.Metres > Drift.StaleMetres;
            bool goesBack = _place.IsNamedAgain;
            bool isSure = _correction.IsAlignment || isFirst
                || (!_correction.IsSame && !goesBack && _dispute.Hear(nowUs));
            bool isDisputed = Doubt == PoseDoubt.FixDisagrees && nowUs - _doubtsFromUs < 2 * GraceUs;
            if (!isSure && (!isWeak || isDisputed))
            {
                Disagree(nowUs);
                return false;
            }

            _scales.Interrupt();
            _hasGoneBack = goesBack;
            _pulledX = _pulledY = 0;
            Apply(nowUs, isSure ? PoseDoubt.None : PoseDoubt.FixUnconfirmed);
            return true;
        }

        private void Disagree(long nowUs)
        {
            _doubtsFromUs = _doubtsFromUs == long.MaxValue ? nowUs + GraceUs : nowUs;
            Wait(nowUs);
        }

        private void Apply(long nowUs, PoseDoubt doubt)
        {
            _reckoner.Correct(nowUs, _fix.X, _fix.Y, _fix.Heading);
            _isAligned = true;
            if (doubt == PoseDoubt.None)
            {
                _place.Keep();
                _hasGoneBack = false;
            }

            Settle(nowUs, doubt);
        }

        private void Settle(long nowUs, PoseDoubt doubt)
        {
            Doubt = doubt;
            _doubtsFromUs = long.MaxValue;
            _drift.Start(nowUs);
            _dispute.End();
        }
    }
}
