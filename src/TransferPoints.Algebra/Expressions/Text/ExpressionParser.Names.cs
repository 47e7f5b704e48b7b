namespace TransferPoints.Algebra;

// Unknowns, constants and functions.
internal sealed partial class ExpressionParser
{
    // While an angle or a polynomial of its own is read, the variable x stands for pi or for that polynomial's
    // variable.
    private Scope _scope;

    // The column of the function whose argument that is.
    private int _scopeColumn;

    private enum Scope
    {
        Equation,
        Angle,
        OwnPolynomial,
    }

    private Expression Named()
    {
        int column = _text.Column;
        ReadOnlySpan<char> name = _text.Name();
        if (_scope == Scope.OwnPolynomial && name is "x")
            return Expression.X;
        if (notation.Lookup(name) is { } known)
            return known.Value is null ? Unknown(known, column) : known;
        if (Names.IsPi(name))
        {
            return _scope == Scope.Angle
                ? Expression.X
                : throw new ExpressionSyntaxException(
                    "pi is not algebraic; it may stand only in sin, cos and tan, as in sin(pi/6)",
                    column
                );
        }

        if (Functions.Find(name) is not { } function)
        {
            throw new ExpressionSyntaxException(
                notation.WhyUnknown(name, isCalled: _text.Peek() is '(' or '['),
                column
            );
        }
        return function.Apply(new Call(Arguments(function, column), column));
    }

    private Expression Unknown(Expression variable, int column) =>
        _scope switch
        {
            Scope.Angle => throw new ExpressionSyntaxException(Functions.NotAnAngle, _scopeColumn),
            Scope.Equation when AllowsUnknowns => variable,
            _ => throw new ExpressionSyntaxException("a constant cannot hold a variable", column),
        };

    private Expression[] Arguments(Function function, int column)
    {
        char close = _text.Peek() == '[' ? ']' : ')';
        if (!_text.Accept('['))
            _text.Expect('(', "'('");
        Scope scope = _scope;
        int scopeColumn = _scopeColumn;
        if (function.TakesAngle || function.TakesPolynomial)
        {
            _scope = function.TakesAngle ? Scope.Angle : Scope.OwnPolynomial;
            _scopeColumn = column;
        }

        int start = _count;
        do Push(Enclosed());
        while (_text.Accept(','));
        _text.Expect(close, close == ')' ? "an operator or ')'" : "an operator or ']'");
        _scope = scope;
        _scopeColumn = scopeColumn;

        Expression[] arguments = Pop(start).ToArray();
        return function.Takes(arguments.Length)
            ? arguments
            : throw new ExpressionSyntaxException($"this function is written {function.Usage}", column);
    }
}
